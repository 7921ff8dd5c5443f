#include <stdio.h>
#include <string.h>
#define P 5
#define R 3
#define FOR(i,n) for(int i=0;i<(n);++i)
typedef enum {FALSO, VERDADERO} booleano;

int asignado[P][R]={{0,1,0},{2,0,0},{3,0,2},{2,1,1},{0,0,2}},
    máximo[P][R]={7,5,3, 3,2,2, 9,0,2, 2,2,2, 4,3,3},
    disponible[]={3,3,2};

booleano seguro(char secuencia[]){
  int trabajo[R], fin[P], hechos=0;
  memcpy(trabajo,disponible,sizeof(trabajo)); bzero(fin,sizeof fin);
  strcpy(secuencia,"");
otra_vez:
  FOR(p,P){
    if(fin[p]) continue;
    int r; for(r=0;r<R && máximo[p][r]-asignado[p][r]<=trabajo[r];r++);
    if(r==R){
      FOR(k,R) trabajo[k]+=asignado[p][k];
      fin[p]=1; hechos++;
      sprintf(secuencia,"%s P%d",secuencia,p);
      goto otra_vez;
    }
  }
  return hechos==P;
}

int main(int argc,char *argv[]){
  char s[64];
  if(argc!=5){ fprintf(stderr,"Uso: %s proceso a b c\n",argv[0]); return -1; }
  printf("Estado %s:%s\n",seguro(s)?"seguro":"inseguro",s);
  FOR(r,R){ asignado[atoi(argv[1])][r]+=atoi(argv[r+2]); disponible[r]-=atoi(argv[r+2]); }
  if(!seguro(s)){ fprintf(stderr,"Petición denegada\n"); return -1; }
}
