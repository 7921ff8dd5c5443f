// How the maths functions fail.
#pragma once
#include "../internal.h"
#include "bits.h"
#include <float.h>
#include <math.h>

// An argument outside the function's domain. Linux's result has its sign set for most functions, and prints as -nan.
#define DOMAIN_ERROR(sign) FAIL(EDOM, copysign(NAN, sign))

#define IS_NAN(value) ((value) != (value))
#define IS_FINITE(value) ((value) - (value) == 0)

// Sets errno if a finite argument has given an infinite result.
double __check_overflow(double result, double argument);
