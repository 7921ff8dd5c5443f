// There are no raw sockets, and so no headers of packets.
#pragma once
#include <netinet/in.h>
