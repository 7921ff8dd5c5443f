// System V message queues.
#pragma once
#include <bits/msg.h>
#include <sys/ipc.h>

typedef unsigned long msgqnum_t;
typedef unsigned long msglen_t;

#define msg_cbytes __msg_cbytes

#ifdef _GNU_SOURCE
#include <bits/struct_msginfo.h>

struct msgbuf {
    long mtype;
    char mtext[1];
};
#endif
