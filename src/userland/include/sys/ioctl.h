// Requests to device drivers.
#pragma once
#include <bits/ioctl.h>
#include <bits/struct_winsize.h>
