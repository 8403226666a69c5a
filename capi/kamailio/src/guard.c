#include "guard.h"

#include "core/kemi.h"
#include "core/sr_module.h"
#include "lumps.h"

/* The modules whose functions edit a header that the script chooses. "hdr" is part of KEMI's core. */
static char *const editors[] = {"avp", "hdr", "posops", "pv_headers", "textops", "textopsx", NULL};

/* Each index from 0000 to 0777, in octal. */
#define EACH_8(DO, n) DO(n##0) DO(n##1) DO(n##2) DO(n##3) DO(n##4) DO(n##5) DO(n##6) DO(n##7)
#define EACH_64(DO, n) \
	EACH_8(DO, n##0) EACH_8(DO, n##1) EACH_8(DO, n##2) EACH_8(DO, n##3) \
	EACH_8(DO, n##4) EACH_8(DO, n##5) EACH_8(DO, n##6) EACH_8(DO, n##7)
#define EACH_INDEX(DO) \
	EACH_64(DO, 00) EACH_64(DO, 01) EACH_64(DO, 02) EACH_64(DO, 03) \
	EACH_64(DO, 04) EACH_64(DO, 05) EACH_64(DO, 06) EACH_64(DO, 07)
#define STAND_IN_COUNT 01000

static cmd_function6 real[STAND_IN_COUNT];

/* KEMI may run without a message. */
static int settled(sip_msg_t *msg, int result)
{
	if(msg != NULL)
		cc_lumps_settle(msg);
	return result;
}

/*
 * A function is not told by which name it was called, so each needs a stand-in of its own. None has
 * more than six arguments, and each of those fits a pointer.
 */
#define DEFINE_STAND_IN(index) \
	static int stand_in_##index(sip_msg_t *msg, char *a, char *b, char *c, char *d, char *e, char *f) \
	{ \
		return settled(msg, real[index](msg, a, b, c, d, e, f)); \
	}
#define LIST_STAND_IN(index) stand_in_##index,

EACH_INDEX(DEFINE_STAND_IN)

/* NULL if none is left. */
static void *stand_in_for(void *function)
{
	static const cmd_function6 stand_ins[STAND_IN_COUNT] = {EACH_INDEX(LIST_STAND_IN)};
	static int used;

	if(used == STAND_IN_COUNT) {
		LM_ERR("the modules that edit headers have more than %d functions\n", STAND_IN_COUNT);
		return NULL;
	}
	real[used] = function;
	return (void *)stand_ins[used++];
}

/* Native scripts and KSR.x.modf call these. A bind_ function is for other modules, and gets no message. */
static int guard_commands(char *editor)
{
	const struct sr_module *module = find_module_by_name(editor);

	for(ksr_cmd_export_t *one = module ? module->exports.cmds : NULL; one && one->name; one++) {
		if(strncmp(one->name, "bind_", strlen("bind_")) != 0
				&& (one->function = stand_in_for(one->function)) == NULL)
			return -1;
	}
	return 0;
}

/* A function with another kind of result only reads. */
static int guard_kemi_functions(char *editor)
{
	const sr_kemi_module_t *modules = sr_kemi_modules_get();
	str name = {editor, strlen(editor)};

	for(int i = 0; i < sr_kemi_modules_size_get(); i++) {
		for(sr_kemi_t *one = modules[i].kexp; one->func != NULL; one++) {
			if(STR_EQ(one->mname, name) && one->rtype == SR_KEMIP_INT
					&& (one->func = stand_in_for(one->func)) == NULL)
				return -1;
		}
	}
	return 0;
}

int cc_guard_init(void)
{
	for(char *const *editor = editors; *editor != NULL; editor++) {
		if(guard_commands(*editor) < 0 || guard_kemi_functions(*editor) < 0)
			return -1;
	}
	return 0;
}
