// muParser's bulk mode, which takes whole arrays and shares them among OpenMP's threads.
#include <muParser.h>

extern "C" void omp_set_num_threads(int);

extern "C" void bulk(const char* formula, double* xs, double* ys, double* out, int count, int threads) {
  omp_set_num_threads(threads);
  mu::Parser parser;
  parser.DefineVar("x", xs);
  parser.DefineVar("y", ys);
  parser.SetExpr(formula);
  parser.Eval(out, count);
}
