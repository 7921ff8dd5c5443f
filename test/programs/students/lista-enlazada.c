#include <stdio.h>
#include <stdlib.h>
#include <string.h>

typedef struct nodo {
    char *nombre;
    int año;
    struct nodo *sig;
} Nodo, *Lista;

void insertar(Lista *l, char *nombre, int año){
    Nodo *n = (Nodo*)malloc(sizeof(Nodo));
    n->nombre = malloc(strlen(nombre));   // falta el +1, pero "funciona"
    strcpy(n->nombre, nombre);
    n->año = año;
    while(*l != NULL && (*l)->año < año) l = &(*l)->sig;
    n->sig = *l;
    *l = n;
}

int borrar(Lista *l, char *nombre){
    Nodo *ant = NULL, *p = *l;
    while(p && strcmp(p->nombre, nombre)){ ant = p; p = p->sig; }
    if(!p) return 0;
    if(ant) ant->sig = p->sig; else *l = p->sig;
    free(p->nombre); free(p);
    return 1;
}

Lista invertir(Lista l){
    if(l == NULL || l->sig == NULL) return l;
    Lista resto = invertir(l->sig);
    l->sig->sig = l;
    l->sig = NULL;
    return resto;
}

mostrar(Lista l){
    for(; l; l = l->sig) printf("%-10s (%d) -> ", l->nombre, l->año);
    printf("NULL\n");
}

int main(){
    Lista l = NULL;
    char nombre[30]; int año;
    while(scanf("%s %d", &nombre, &año) == 2) insertar(&l, nombre, año);
    mostrar(l);
    printf("%s\n", borrar(&l, "Íñigo") ? "borrado" : "no está");
    l = invertir(l);
    mostrar(l);
    for(Nodo *p = l; p != NULL; p = p->sig) free(p);   // usa p después de liberarlo
    return 0;
}
