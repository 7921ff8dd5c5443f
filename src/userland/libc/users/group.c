// Looking groups up in /etc/group.
#include "records.h"
#include <grp.h>
#include <stdlib.h>
#include <string.h>

#define GROUP "/etc/group"
#define FIELDS 4

// What the functions without _r return, each over the last.
static struct group shared;
static char shared_room[RECORD_ROOM];
static FILE *listing;

// The list of members is kept in the room after their names, which end the line.
static char **list_members(char *names, char *room_end) {
    char **members = (char **)ALIGN_UP((size_t)strchr(names, '\0') + 1, sizeof(char *));
    for (char **next = members; (char *)(next + 1) <= room_end; next++)
        if (!(*next = strtok_r(next == members ? names : NULL, ",", &names)))
            return members;
    return NULL;
}

static int read_group(FILE *file, const struct key *key, struct group *group, char *room, size_t size) {
    char *fields[FIELDS];
    int error = __read_record(file, key, fields, FIELDS, room, size);
    if (error)
        return error;
    *group = (struct group){fields[0], fields[1], atol(fields[2]), list_members(fields[3], room + size)};
    return group->gr_mem ? 0 : ERANGE;
}

static int find_group(struct key key, struct group *group, char *room, size_t size, struct group **found) {
    FILE *file = fopen(GROUP, "re");
    int error = file ? read_group(file, &key, group, room, size) : errno;
    if (file)
        fclose(file);
    *found = error ? NULL : group;
    return error == ENOENT ? 0 : error;
}

static struct group *find_shared(struct key key) {
    struct group *found;
    int error = find_group(key, &shared, shared_room, sizeof shared_room, &found);
    return error ? FAIL(error, NULL) : found;
}

struct group *getgrnam(const char *name) {
    return find_shared((struct key){.name = name});
}

struct group *getgrgid(gid_t gid) {
    return find_shared((struct key){.id = gid});
}

int getgrnam_r(const char *name, struct group *group, char *room, size_t size, struct group **found) {
    return find_group((struct key){.name = name}, group, room, size, found);
}

int getgrgid_r(gid_t gid, struct group *group, char *room, size_t size, struct group **found) {
    return find_group((struct key){.id = gid}, group, room, size, found);
}

int getgrent_r(struct group *group, char *room, size_t size, struct group **found) {
    int error = listing || (listing = fopen(GROUP, "re")) ? read_group(listing, NULL, group, room, size) : errno;
    *found = error ? NULL : group;
    return error;
}

struct group *getgrent(void) {
    struct group *found;
    getgrent_r(&shared, shared_room, sizeof shared_room, &found);
    return found;
}

void setgrent(void) {
    if (listing)
        rewind(listing);
}

void endgrent(void) {
    if (listing)
        fclose(listing);
    listing = NULL;
}

static bool has_member(const struct group *group, const char *user) {
    for (char **member = group->gr_mem; *member; member++)
        if (strcmp(*member, user) == 0)
            return true;
    return false;
}

int getgrouplist(const char *user, gid_t first, gid_t *groups, int *count) {
    int capacity = *count;
    if (capacity > 0)
        groups[0] = first;
    *count = 1;
    FILE *file = fopen(GROUP, "re");
    struct group group;
    char room[RECORD_ROOM];
    while (file && read_group(file, NULL, &group, room, sizeof room) == 0)
        if (group.gr_gid != first && has_member(&group, user) && ++*count <= capacity)
            groups[*count - 1] = group.gr_gid;
    if (file)
        fclose(file);
    return *count <= capacity ? *count : -1;
}

int initgroups(const char *user, gid_t first) {
    int count = 0;
    getgrouplist(user, first, NULL, &count);
    gid_t groups[count];
    return getgrouplist(user, first, groups, &count) < 0 ? FAIL(EAGAIN, -1) : setgroups(count, groups);
}
