#include <cstdlib>
double knob(const char*n,double d);
double knob(const char*n,double d){auto*s=getenv(n);return s?atof(s):d;}
