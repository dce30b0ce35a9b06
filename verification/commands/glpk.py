"""Reads and solves LP and MPS files with GLPK's C library."""

import ctypes
import ctypes.util
from pathlib import Path

GLP_OPT = 5
GLP_NOFEAS = 4
GLP_MPS_DECK = 1
GLP_MPS_FILE = 2

library = ctypes.CDLL(ctypes.util.find_library("glpk"))
library.glp_create_prob.restype = ctypes.c_void_p
library.glp_mip_obj_val.restype = ctypes.c_double
library.glp_term_out(0)


def optimum(path: Path, fixed_columns: bool = False) -> float | None:
    """The integer optimum, or None if there is no solution."""
    problem = ctypes.c_void_p(library.glp_create_prob())
    try:
        if path.suffix == ".lp":
            failed = library.glp_read_lp(problem, None, bytes(path))
        else:
            layout = GLP_MPS_DECK if fixed_columns else GLP_MPS_FILE
            failed = library.glp_read_mps(problem, layout, None, bytes(path))
        if failed or library.glp_simplex(problem, None):
            raise ValueError(f"GLPK cannot read or relax {path}")
        if library.glp_get_status(problem) == GLP_NOFEAS:
            return None
        library.glp_intopt(problem, None)
        status = library.glp_mip_status(problem)
        if status not in (GLP_OPT, GLP_NOFEAS):
            raise ValueError(f"GLPK did not solve {path}")
        return float(library.glp_mip_obj_val(problem)) if status == GLP_OPT else None
    finally:
        library.glp_delete_prob(problem)
