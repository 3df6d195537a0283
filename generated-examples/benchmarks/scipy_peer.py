"""The square-lattice ratio by SciPy's sparse BiCGSTAB, from a file with four weights per state."""
import inspect
import sys
import time

import numpy as np
import scipy
from scipy.sparse import csr_matrix, identity
from scipy.sparse.linalg import LinearOperator, bicgstab

TOLERANCE = {"rtol" if "rtol" in inspect.signature(bicgstab).parameters else "tol": 1e-13, "atol": 0}


def fastest(matrix, right):
    """The solution, and the best time of three solves. Building the matrix is not timed."""
    seconds = []
    for _ in range(3):
        start = time.perf_counter()
        solution, failure = bicgstab(matrix, right, x0=right, **TOLERANCE)
        seconds.append(time.perf_counter() - start)
        if failure:
            sys.exit(f"BiCGSTAB failed with code {failure}")
    return solution, min(seconds)


p = np.loadtxt(sys.argv[1]) / 1000
n = len(p)
structure = (np.arange(4 * n) % n, np.arange(0, 4 * n + 1, 4))
plain = csr_matrix((p.ravel(), *structure), shape=(n, n))
twisted = csr_matrix(((p * 1j ** np.arange(4)).ravel(), *structure), shape=(n, n))

future, first = fastest((identity(n) - twisted).tocsr(), np.ones(n, complex))
forward = (identity(n) - plain.T).tocsr()
law, second = fastest(LinearOperator((n, n), lambda x: forward @ x + x.mean(), dtype=float), np.ones(n))
print(f"SciPy {scipy.__version__}: ratio {2 * law @ future.real / n - 1:.14f}, twisted {first:.2f} s, stationary {second:.2f} s")
