// Takes the place of the theme's script of this name: 1.5 MB that inspects every change to the
// page, each slider move included. The theme's style sheet draws the same icons from a font.
