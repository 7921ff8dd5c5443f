// /etc/passwd and /etc/group differ from one Linux to the next, so these have no recorded output.
import { test } from 'vitest';
import { expectAnswers } from '../support/calls';

test('users are found by name, by id and in order', async () => {
  await expectAnswers([
    'struct passwd user, *found; char room[64]; int count = 0;',
    ['getpwnam("user")->pw_uid', 1000],
    ['strcmp(getpwuid(65534)->pw_shell, "/bin/false")', 0],
    ['(errno = 0, !getpwnam("absent") + errno)', 1],
    ['getpwuid_r(0, &user, room, 8, &found) == ERANGE && !found', 1],
    ['getpwnam_r("root", &user, room, sizeof room, &found) + strcmp(found->pw_dir, "/home/user")', 0],
    'while (getpwent()) count++; setpwent();',
    ['count', 3],
    ['strcmp(getpwent()->pw_name, "root")', 0],
    'endpwent(); setuid(1000);',
    ['strcmp(getlogin(), "user")', 0],
    ['getlogin_r(room, 4) == ERANGE', 1],
  ]);
});

test('groups list their members, and lines that are no record are passed over', async () => {
  await expectAnswers([
    'struct group group, *found; char room[64]; gid_t groups[4]; int count = 1;',
    'dprintf(open("/etc/group", O_WRONLY | O_APPEND), "# a:b:1:c\\n\\nbroken:x\\nstaff:x:50:root,user\\nlab:x:60:user");',
    ['strcmp(getgrnam("staff")->gr_mem[1], "user") + !getgrgid(50)->gr_mem[2]', 1],
    ['!getgrgid(0)->gr_mem[0] + !getgrnam("broken")', 2],
    ['getgrgid_r(50, &group, room, 24, &found) == ERANGE', 1],
    ['getgrnam_r("lab", &group, room, sizeof room, &found) + found->gr_gid', 60],
    ['getgrouplist("user", 1000, groups, &count) * count', -3],
    ['initgroups("user", 1000) + getgroups(4, groups) + groups[0]', 53],
    'for (count = 0; getgrent(); count++); endgrent();',
    ['count', 5],
  ]);
});
