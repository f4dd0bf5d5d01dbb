// SPDX-License-Identifier: GPL-2.0-only
/* A mark is the text of a symbolic link, which nothing can trick us into writing through. */
#include <errno.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "commit-mark.h"
#include "output.h"

#define PATH_SIZE	64
#define TEXT_SIZE	256
#define SENT		"sent:"

/* Installed for the gate's group. In /run/lock a user cannot replace another's mark. */
#define SHARED_DIR	"/run/" PROGRAM

static void mark_path(const struct vcom *vcom, char path[PATH_SIZE])
{
	const char *dir = access(SHARED_DIR, W_OK) ? "/run/lock" : SHARED_DIR;

	str_format(path, PATH_SIZE, "%s/" PROGRAM "-%d-%02x-%u", dir, vcom->bus.wire,
		   vcom->bus.address, vcom->output + 1);
}

static void mark_text(enum commit_mark mark, unsigned int code, const char *serial,
		      char text[TEXT_SIZE])
{
	str_format(text, TEXT_SIZE, "%s%u:%s", mark == MARK_SENT ? SENT : "begun:", code,
		   serial ? serial : "");
}

static void read_mark(const char *path, char text[TEXT_SIZE])
{
	ssize_t length = readlink(path, text, TEXT_SIZE - 1);

	text[length < 0 ? 0 : length] = '\0';
}

enum commit_mark commit_mark_get(const struct vcom *vcom, unsigned int code, const char *serial)
{
	char path[PATH_SIZE], found[TEXT_SIZE], text[TEXT_SIZE];

	mark_path(vcom, path);
	read_mark(path, found);
	for (enum commit_mark mark = MARK_BEGUN; mark <= MARK_SENT; mark++) {
		mark_text(mark, code, serial, text);
		if (!strcmp(found, text))
			return mark;
	}
	return MARK_NONE;
}

void commit_mark_set(const struct vcom *vcom, enum commit_mark mark, unsigned int code,
		     const char *serial)
{
	char path[PATH_SIZE], text[TEXT_SIZE];

	mark_path(vcom, path);
	mark_text(mark, code, serial, text);
	if (((unlink(path) && errno != ENOENT) || symlink(text, path)) && mark == MARK_BEGUN)
		out_warn("cannot write %s (%s), so a second run will not know of this commit", path,
			 strerror(errno));
}

void commit_mark_expire(const struct vcom *vcom, int live)
{
	char path[PATH_SIZE], text[TEXT_SIZE];

	mark_path(vcom, path);
	read_mark(path, text);
	if (!strncmp(text, SENT, strlen(SENT)) && strtol(text + strlen(SENT), NULL, 10) != live)
		unlink(path);
}
