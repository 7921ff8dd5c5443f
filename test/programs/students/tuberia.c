/* El padre manda números al hijo, que devuelve sus cuadrados */
#include <stdio.h>
#include <unistd.h>
#include <sys/types.h>
#include <wait.h>
#define LEER 0
#define ESCRIBIR 1

int main(){
    int ida[2], vuelta[2], n, estado;
    pid_t pid;
    pipe(ida); pipe(vuelta);
    printf("Empezamos\n");      /* sale dos veces si no es un terminal */
    switch(pid=fork()){
    case -1: perror("fork"); exit(-1);
    case 0:
        close(ida[ESCRIBIR]); close(vuelta[LEER]);
        int cuántos=0;
        while(read(ida[LEER],&n,sizeof(int))>0){ n*=n; write(vuelta[ESCRIBIR],&n,sizeof(n)); cuántos++; }
        printf("Hijo: termino\n");
        exit(cuántos);
    default:
        close(ida[LEER]); close(vuelta[ESCRIBIR]);
        for(int i=1;i<=5;i++){
            write(ida[ESCRIBIR],&i,4);
            read(vuelta[LEER],&n,4);
            printf("Padre: %d² = %d\n",i,n);
        }
        close(ida[ESCRIBIR]);
        if(wait(&estado)==pid) printf("El hijo acabó con %d (%d)\n",estado>>8,WEXITSTATUS(estado));
    }
}
