// A list of descriptors that the kernel keeps watching between one wait and the next.
#pragma once
#include <bits/epoll.h>
#include <bits/sigset.h>
#include <stdint.h>
#include <sys/types.h>

typedef union epoll_data {
    void *ptr;
    int fd;
    uint32_t u32;
    uint64_t u64;
} epoll_data_t;

struct epoll_event {
    uint32_t events;
    epoll_data_t data;
} __attribute__((packed));
