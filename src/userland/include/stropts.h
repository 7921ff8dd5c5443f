// STREAMS. /dev/loop sends every message back up, and the module "upcase" can be pushed on it.
#pragma once
#include <bits/stropts.h>
#include <bits/struct_strioctl.h>
#include <sys/ioctl.h>

struct str_mlist {
    char l_name[FMNAMESZ + 1];
};

struct str_list {
    int sl_nmods;
    struct str_mlist *sl_modlist;
};

int isastream(int fd);
