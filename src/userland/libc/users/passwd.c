// Looking users up in /etc/passwd.
#include "records.h"
#include <limits.h>
#include <pwd.h>
#include <stdlib.h>
#include <unistd.h>

#define PASSWD "/etc/passwd"
#define FIELDS 7

// What the functions without _r return, each over the last.
static struct passwd shared;
static char shared_room[RECORD_ROOM];
static FILE *listing;

static int read_user(FILE *file, const struct key *key, struct passwd *user, char *room, size_t size) {
    char *fields[FIELDS];
    int error = __read_record(file, key, fields, FIELDS, room, size);
    if (error)
        return error;
    *user = (struct passwd){fields[0], fields[1], atol(fields[2]), atol(fields[3]), fields[4], fields[5], fields[6]};
    return 0;
}

static int find_user(struct key key, struct passwd *user, char *room, size_t size, struct passwd **found) {
    FILE *file = fopen(PASSWD, "re");
    int error = file ? read_user(file, &key, user, room, size) : errno;
    if (file)
        fclose(file);
    *found = error ? NULL : user;
    return error == ENOENT ? 0 : error;
}

static struct passwd *find_shared(struct key key) {
    struct passwd *found;
    int error = find_user(key, &shared, shared_room, sizeof shared_room, &found);
    return error ? FAIL(error, NULL) : found;
}

struct passwd *getpwnam(const char *name) {
    return find_shared((struct key){.name = name});
}

struct passwd *getpwuid(uid_t uid) {
    return find_shared((struct key){.id = uid});
}

int getpwnam_r(const char *name, struct passwd *user, char *room, size_t size, struct passwd **found) {
    return find_user((struct key){.name = name}, user, room, size, found);
}

int getpwuid_r(uid_t uid, struct passwd *user, char *room, size_t size, struct passwd **found) {
    return find_user((struct key){.id = uid}, user, room, size, found);
}

int getpwent_r(struct passwd *user, char *room, size_t size, struct passwd **found) {
    int error = listing || (listing = fopen(PASSWD, "re")) ? read_user(listing, NULL, user, room, size) : errno;
    *found = error ? NULL : user;
    return error;
}

struct passwd *getpwent(void) {
    struct passwd *found;
    getpwent_r(&shared, shared_room, sizeof shared_room, &found);
    return found;
}

void setpwent(void) {
    if (listing)
        rewind(listing);
}

void endpwent(void) {
    if (listing)
        fclose(listing);
    listing = NULL;
}

// Nobody logs in on this machine, so the name is that of the real user.
int getlogin_r(char *name, size_t size) {
    struct passwd user, *found;
    char room[RECORD_ROOM];
    int error = getpwuid_r(getuid(), &user, room, sizeof room, &found);
    if (!found)
        return error ? error : ENOENT;
    return (size_t)snprintf(name, size, "%s", user.pw_name) < size ? 0 : ERANGE;
}

char *getlogin(void) {
    static char name[LOGIN_NAME_MAX];
    int error = getlogin_r(name, sizeof name);
    return error ? FAIL(error, NULL) : name;
}
