// The options of TCP.
#pragma once
#include <bits/tcp.h>
#include <sys/socket.h>
