// An old name for <signal.h>.
#pragma once
#include <signal.h>
