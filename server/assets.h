/* Files that are built into the binary, each a terminated string. */
#ifndef SERVER_ASSETS_H
#define SERVER_ASSETS_H

extern const char assets_openapi[];

#endif
