// The names of UNIX sockets.
#pragma once
#include <bits/struct_sockaddr_un.h>
#include <string.h>

#define SUN_LEN(name) (offsetof(struct sockaddr_un, sun_path) + strlen((name)->sun_path))
