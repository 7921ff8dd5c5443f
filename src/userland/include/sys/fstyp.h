// The types of file system that the kernel knows.
#pragma once
#include <bits/fstyp.h>
