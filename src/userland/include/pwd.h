// The users in /etc/passwd.
#pragma once
#include <bits/types.h>

struct passwd {
    char *pw_name;
    char *pw_passwd;
    uid_t pw_uid;
    gid_t pw_gid;
    char *pw_gecos;
    char *pw_dir;
    char *pw_shell;
};

struct passwd *getpwnam(const char *name);
struct passwd *getpwuid(uid_t uid);
int getpwnam_r(const char *name, struct passwd *user, char *room, size_t size, struct passwd **found);
int getpwuid_r(uid_t uid, struct passwd *user, char *room, size_t size, struct passwd **found);

struct passwd *getpwent(void);
int getpwent_r(struct passwd *user, char *room, size_t size, struct passwd **found);
void setpwent(void);
void endpwent(void);
