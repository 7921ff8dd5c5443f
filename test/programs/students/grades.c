#include <stdio.h>
#include <string.h>
#include <ctype.h>
#include <stdlib.h>

struct Student { int id; char name[20]; float marks[3]; float avg; };

int cmp(struct Student *a, struct Student *b) { return (b->avg > a->avg) - (b->avg < a->avg); }

struct Student read_one() {
    struct Student s = {};
    scanf("%d", &s.id);
    getchar();
    gets(s.name);
    for (int i = 0; i < 3; i++) { scanf("%f", &s.marks[i]); s.avg += s.marks[i] / 3; }
    s.name[0] = toupper(s.name[0]);
    return s;
}

int main() {
    int n;
    printf("How many? ");
    scanf("%d", &n);
    struct Student class[n];
    for (int i = 0; i < n; i++) class[i] = read_one();
    qsort(class, n, sizeof(struct Student), cmp);

    FILE *fp = fopen("students.dat", "wb+");
    fwrite(class, sizeof class[0], n, fp);
    printf("\n%ld bytes\n", ftell(fp));
    struct Student s;
    fseek(fp, sizeof s, SEEK_SET);
    fread(&s, sizeof s, 1, fp);
    s.avg += 5;
    fseek(fp, -sizeof s, SEEK_CUR);
    fwrite(&s, sizeof s, 1, fp);
    rewind(fp);
    printf("ID\tNAME\t\tAVG\n");
    while (!feof(fp)) {   // prints the last one twice
        fread(&s, sizeof s, 1, fp);
        printf("%03d\t%-15s\t%.1f%%\t%c\n", s.id, s.name, s.avg, s.avg >= 80 ? 'A' : s.avg >= 60 ? 'B' : 'F');
    }
    fclose(fp);
}
