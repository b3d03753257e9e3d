"""Solve the stored NEC cases again and rewrite their tables."""

from arraylib import nec
from arraylib.files._text import write_text


def table(case: str) -> str:
    """The text of one case's table, fresh from nec2c."""
    angle_deg, gain_dbi = nec.solve(nec._case_array(case))
    rows = [f"{angle:g},{gain:.2f}\n" for angle, gain in zip(angle_deg, gain_dbi, strict=True)]
    return "theta_deg,gain_dbi\n" + "".join(rows)


if __name__ == "__main__":
    try:
        for case in nec.CASES:
            write_text(nec._case_path(case), table(case), overwrite=True)
            print("Wrote", nec._case_path(case))
    except OSError as error:
        raise SystemExit(str(error)) from None
