#include <stdio.h>
#include <string.h>
char board[3][3];
int nodes;
char winner(){
    char *b=(char*)board;
    static const char lines[][4]={"012","345","678","036","147","258","048","246"};
    for(int i=0;i<8;i++){
        char x=b[lines[i][0]-'0'];
        if(x!=' '&&x==b[lines[i][1]-48]&&x==b[lines[i][2]-'0'])return x;
    }
    return memchr(b,' ',9)?0:'D';
}
int minimax(char who,int *move){
    nodes++;
    switch(winner()){case 'O':return 1;case 'X':return -1;case 'D':return 0;}
    int best=who=='O'?-2:2,dummy;
    for(int i=0;i<9;i++)if(board[i/3][i%3]==' '){
        board[i/3][i%3]=who;
        int s=minimax('O'+'X'-who,&dummy);
        board[i/3][i%3]=' ';
        if(who=='O'?s>best:s<best){best=s;*move=i;}
    }
    return best;
}
int main(){
    int r,c,m;
    memset(board,' ',9);
    do{
        printf("row col: ");
        if(scanf("%d %d",&r,&c)<2){ printf("numbers please\n"); while(getchar()!='\n'); continue; }
        if(r<1||r>3||c<1||c>3||board[r-1][c-1]!=' '){puts("invalid");continue;}
        board[r-1][c-1]='X';
        if(!winner()){minimax('O',&m);board[0][m]='O';}
        for(r=0;r<3;r++)printf("\n %c │ %c │ %c%s",board[r][0],board[r][1],board[r][2],r<2?"\n───┼───┼───":"\n");
    }while(!winner());
    printf("%c wins after %d nodes\n",winner(),nodes);
}
