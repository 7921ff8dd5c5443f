// A look into a stream's buffer, as Solaris and GNU offer it.
#pragma once
#include <stdio.h>

size_t __fbufsize(FILE *stream);
size_t __fpending(FILE *stream);
int __flbf(FILE *stream);
void __fpurge(FILE *stream);
