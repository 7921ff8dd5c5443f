// BSD's name for <dirent.h>.
#pragma once
#include <dirent.h>

#define direct dirent
