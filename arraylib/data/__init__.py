"""What nec2c computed for :func:`arraylib.nec.stored`. ``python -m arraylib.data`` renews it."""
