// The groups in /etc/group.
#pragma once
#include <bits/types.h>

struct group {
    char *gr_name;
    char *gr_passwd;
    gid_t gr_gid;
    char **gr_mem;
};

struct group *getgrnam(const char *name);
struct group *getgrgid(gid_t gid);
int getgrnam_r(const char *name, struct group *group, char *room, size_t size, struct group **found);
int getgrgid_r(gid_t gid, struct group *group, char *room, size_t size, struct group **found);

struct group *getgrent(void);
int getgrent_r(struct group *group, char *room, size_t size, struct group **found);
void setgrent(void);
void endgrent(void);

int getgrouplist(const char *user, gid_t first, gid_t *groups, int *count);
int initgroups(const char *user, gid_t first);
