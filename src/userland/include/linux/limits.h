// Where some programs look for PATH_MAX.
#pragma once
#include <bits/limits.h>
