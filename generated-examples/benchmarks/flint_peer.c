/* The square-lattice ratio by Arb's dense solver (1000 digits) or FLINT's rational one, from a file
 * with four weights per state. Usage: flint_peer arb|exact STATES FILE */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>
#include <unistd.h>

#include <acb_mat.h>
#include <flint/fmpq_mat.h>

enum { TOTAL = 1000, BITS = 3400, REPEATS = 2 };
static const int COSINE[] = {1, 0, -1, 0}, SINE[] = {0, 1, 0, -1};

static double now(void) {
  struct timespec t;
  clock_gettime(CLOCK_MONOTONIC, &t);
  return t.tv_sec + t.tv_nsec / 1e9;
}

/* Times the last of some runs, so that the peer is warm too. */
#define TIMED(seconds, solve)                 \
  for (int run = 0; run < REPEATS; run++) {   \
    seconds = now();                          \
    if (!(solve)) exit(1);                    \
    seconds = now() - seconds;                \
  }

static void add(fmpz_mat_t matrix, long row, long column, long value) {
  fmpz_add_si(fmpz_mat_entry(matrix, row, column), fmpz_mat_entry(matrix, row, column), value);
}

/* The twisted system in real form, with real parts first. */
static void solve_exactly(long n, fmpz_mat_t twisted, fmpz_mat_t forward) {
  fmpz_mat_t step, mass;
  fmpq_mat_t future, law;
  fmpq_t ratio;
  double first, second;
  fmpz_mat_init(step, 2 * n, 1), fmpz_mat_init(mass, n, 1);
  fmpq_mat_init(future, 2 * n, 1), fmpq_mat_init(law, n, 1), fmpq_init(ratio);
  for (long s = 0; s < n; s++) add(step, s, 0, TOTAL);
  add(mass, 0, 0, 1);
  TIMED(first, fmpq_mat_solve_fmpz_mat(future, twisted, step));
  TIMED(second, fmpq_mat_solve_fmpz_mat(law, forward, mass));
  for (long s = 0; s < n; s++) fmpq_addmul(ratio, fmpq_mat_entry(law, s, 0), fmpq_mat_entry(future, s, 0));
  printf("FLINT %s: ratio %.14f, twisted %.2f s, stationary %.2f s\n", flint_version, 2 * fmpq_get_d(ratio) - 1, first, second);
}

static void solve_in_balls(long n, fmpz_mat_t twisted, fmpz_mat_t forward) {
  acb_mat_t matrix, step, future;
  arb_mat_t plain, mass, law;
  arb_t ratio;
  double first, second;
  acb_mat_init(matrix, n, n), acb_mat_init(step, n, 1), acb_mat_init(future, n, 1);
  arb_mat_init(plain, n, n), arb_mat_init(mass, n, 1), arb_mat_init(law, n, 1), arb_init(ratio);
  arb_mat_set_fmpz_mat(plain, forward);
  arb_one(arb_mat_entry(mass, 0, 0));
  for (long s = 0; s < n; s++) {
    acb_set_si(acb_mat_entry(step, s, 0), TOTAL);
    for (long t = 0; t < n; t++)
      acb_set_fmpz_fmpz(acb_mat_entry(matrix, s, t), fmpz_mat_entry(twisted, s, t), fmpz_mat_entry(twisted, n + s, t));
  }
  TIMED(first, acb_mat_solve(future, matrix, step, BITS));
  TIMED(second, arb_mat_solve(law, plain, mass, BITS));
  for (long s = 0; s < n; s++) arb_addmul(ratio, arb_mat_entry(law, s, 0), acb_realref(acb_mat_entry(future, s, 0)), BITS);
  printf("Arb %s: ratio %.14f, twisted %.2f s, stationary %.2f s\n", arb_version, 2 * arf_get_d(arb_midref(ratio), ARF_RND_NEAR) - 1, first, second);
}

int main(int count, char **arguments) {
  FILE *file = count == 4 ? fopen(arguments[3], "r") : NULL;
  if (!file) return 2;
  long n = atol(arguments[2]), w;
  fmpz_mat_t twisted, forward;
  fmpz_mat_init(twisted, 2 * n, 2 * n), fmpz_mat_init(forward, n, n);
  for (long s = 0; s < n; s++) {
    add(twisted, s, s, TOTAL), add(twisted, n + s, n + s, TOTAL);
    add(forward, s, s, TOTAL), add(forward, 0, s, 1);
    for (int j = 0; j < 4; j++) {
      if (fscanf(file, "%ld", &w) != 1) return 2;
      long t = (4 * s + j) % n;
      add(twisted, s, t, -w * COSINE[j]), add(twisted, s, n + t, w * SINE[j]);
      add(twisted, n + s, t, -w * SINE[j]), add(twisted, n + s, n + t, -w * COSINE[j]);
      add(forward, t, s, -w);
    }
  }
  flint_set_num_threads(sysconf(_SC_NPROCESSORS_ONLN));
  (strcmp(arguments[1], "exact") ? solve_in_balls : solve_exactly)(n, twisted, forward);
  return 0;
}
