// Waiting until one of a list of descriptors is ready.
#pragma once
#include <bits/poll.h>
#include <bits/sigset.h>
#include <bits/struct_pollfd.h>

typedef unsigned long nfds_t;
