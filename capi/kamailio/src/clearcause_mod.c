/*
 * The Kamailio module "clearcause": what it exports to the configuration file and to KEMI.
 * This source is MIT OR Apache-2.0. The built module includes Kamailio's code, and falls under its GPL.
 */
#include "arguments.h"
#include "cancel.h"
#include "core/kemi.h"
#include "core/mod_fix.h"
#include "core/sr_module.h"
#include "core/tcp_options.h"
#include "counters.h"
#include "guard.h"
#include "own_bye.h"
#include "reject.h"
#include "relay.h"
#include "variables.h"

MODULE_VERSION

/* The core calls a function with two arguments or more, and gives NULL for those left out. */
#define WITH_CHOICE(name) \
	static int w_##name##_at(sip_msg_t *msg, char *cause, char *policy, char *location) \
	{ \
		return call_with_choice(cc_##name, msg, cause, policy, location); \
	} \
	static int w_##name(sip_msg_t *msg, char *cause, char *policy) \
	{ \
		return w_##name##_at(msg, cause, policy, NULL); \
	}

typedef struct choice_arguments
{
	int cause;
	str policy, location;
} choice_arguments_t;

static int get_choice(
		sip_msg_t *msg, char *cause, char *policy, char *location, choice_arguments_t *given)
{
	if(cc_number_argument(msg, cause, &given->cause) < 0
			|| cc_string_argument(msg, policy, &given->policy) < 0)
		return -1;
	return cc_string_argument(msg, location, &given->location);
}

static int call_with_choice(int (*function)(sip_msg_t *, int, str *, str *), sip_msg_t *msg,
		char *cause, char *policy, char *location)
{
	choice_arguments_t given;

	if(get_choice(msg, cause, policy, location, &given) < 0)
		return -1;
	return function(msg, given.cause, &given.policy, &given.location);
}

WITH_CHOICE(reject)
WITH_CHOICE(set)
WITH_CHOICE(set_cancel)

static int w_reject_with_at(sip_msg_t *msg, char *status, char *cause, char *policy, char *location)
{
	choice_arguments_t given;
	int number;

	if(cc_number_argument(msg, status, &number) < 0
			|| get_choice(msg, cause, policy, location, &given) < 0)
		return -1;
	return cc_reject_with(msg, number, given.cause, &given.policy, &given.location);
}

static int w_reject_with_policy(sip_msg_t *msg, char *status, char *cause, char *policy)
{
	return w_reject_with_at(msg, status, cause, policy, NULL);
}

static int w_reject_with(sip_msg_t *msg, char *status, char *cause)
{
	return w_reject_with_at(msg, status, cause, NULL, NULL);
}

static int w_mend(sip_msg_t *msg, char *policy, char *unused)
{
	str name;

	return cc_string_argument(msg, policy, &name) < 0 ? -1 : cc_mend(msg, &name);
}

static int w_strip_text(sip_msg_t *msg, char *unused, char *unused_too)
{
	return cc_strip_text(msg);
}

static int w_drop(sip_msg_t *msg, char *unused, char *unused_too)
{
	return cc_drop(msg);
}

static int ki_reject(sip_msg_t *msg, int cause, str *policy)
{
	return cc_reject(msg, cause, policy, NULL);
}

static int fixup_reject(void **param, int position)
{
	if(cc_reject_check() < 0)
		return -1;
	/* Here alone a cause may be 0. */
	if(position == 1 && !strcmp(*param, "0"))
		return fixup_spve_null(param, 1);
	return cc_fixup_choice(param, position);
}

static int fixup_reject_with(void **param, int position)
{
	return cc_reject_check() < 0 ? -1 : cc_fixup_status_and_choice(param, position);
}

static int mod_init(void)
{
#ifdef USE_TCP
	/* Changing a CANCEL rewrites the receive buffer. */
	tcp_set_clone_rcvbuf(1);
#endif
	if(cc_guard_init() < 0 || cc_policies_init() < 0 || cc_transaction_init() < 0
			|| cc_reject_init() < 0 || cc_cancel_init() < 0 || cc_counters_init() < 0
			|| cc_own_bye_init() < 0)
		return -1;
	return 0;
}

#define REJECT_ROUTES (REQUEST_ROUTE | FAILURE_ROUTE)
#define RELAY_ROUTES (REQUEST_ROUTE | ONREPLY_ROUTE | BRANCH_ROUTE | LOCAL_ROUTE)
#define CANCEL_ROUTES (RELAY_ROUTES | FAILURE_ROUTE | BRANCH_FAILURE_ROUTE)
#define COMMAND(name, function, count, fixup, routes) \
	{"clearcause_" name, (cmd_function)function, count, fixup, cc_fixup_free, routes}

static cmd_export_t cmds[] = {
		COMMAND("reject", w_reject, 1, fixup_reject, REJECT_ROUTES),
		COMMAND("reject", w_reject, 2, fixup_reject, REJECT_ROUTES),
		COMMAND("reject", w_reject_at, 3, fixup_reject, REJECT_ROUTES),
		COMMAND("reject_with", w_reject_with, 2, fixup_reject_with, REJECT_ROUTES),
		COMMAND("reject_with", w_reject_with_policy, 3, fixup_reject_with, REJECT_ROUTES),
		COMMAND("reject_with", w_reject_with_at, 4, fixup_reject_with, REJECT_ROUTES),
		COMMAND("set", w_set, 1, cc_fixup_choice, RELAY_ROUTES),
		COMMAND("set", w_set, 2, cc_fixup_choice, RELAY_ROUTES),
		COMMAND("set", w_set_at, 3, cc_fixup_choice, RELAY_ROUTES),
		COMMAND("set_cancel", w_set_cancel, 1, cc_fixup_choice, CANCEL_ROUTES),
		COMMAND("set_cancel", w_set_cancel, 2, cc_fixup_choice, CANCEL_ROUTES),
		COMMAND("set_cancel", w_set_cancel_at, 3, cc_fixup_choice, CANCEL_ROUTES),
		COMMAND("mend", w_mend, 1, cc_fixup_policy, RELAY_ROUTES),
		{"clearcause_mend", w_mend, 0, 0, 0, RELAY_ROUTES},
		{"clearcause_strip_text", w_strip_text, 0, 0, 0, RELAY_ROUTES},
		{"clearcause_drop", w_drop, 0, 0, 0, RELAY_ROUTES},
		{0},
};

static const char *reload_doc[] = {"Reads the policy files again. One fault keeps all the old.", 0};

static rpc_export_t rpc_commands[] = {
		{"clearcause.reload", cc_policies_reload, reload_doc, 0},
		{0},
};

static param_export_t params[] = {
		{"policy", PARAM_STRING | PARAM_USE_FUNC, (void *)cc_policy_param},
		{0},
};

static pv_export_t variables[] = {
		{str_init("clearcause"), PVT_OTHER, cc_variable_get, 0, cc_variable_parse, 0, 0, 0},
		{STR_NULL},
};

struct module_exports exports = {
		.name = "clearcause",
		.dlflags = DEFAULT_DLFLAGS,
		.cmds = cmds,
		.params = params,
		.rpc_methods = rpc_commands,
		.pv_items = variables,
		.init_mod_f = mod_init,
		.destroy_mod_f = cc_policies_destroy,
};

#define KEMI(name, result, function, ...) \
	{str_init("clearcause"), str_init(name), result, function, {__VA_ARGS__}}
#define KEMI_CHOICE SR_KEMIP_INT, SR_KEMIP_STR, SR_KEMIP_STR

static sr_kemi_t kemi_exports[] = {
		KEMI("get", SR_KEMIP_XVAL, cc_variable_get_kemi, SR_KEMIP_STR, SR_KEMIP_STR),
		KEMI("reject", SR_KEMIP_INT, ki_reject, SR_KEMIP_INT, SR_KEMIP_STR),
		KEMI("reject_at", SR_KEMIP_INT, cc_reject, KEMI_CHOICE),
		KEMI("reject_with", SR_KEMIP_INT, cc_reject_with, SR_KEMIP_INT, KEMI_CHOICE),
		KEMI("set", SR_KEMIP_INT, cc_set, KEMI_CHOICE),
		KEMI("set_cancel", SR_KEMIP_INT, cc_set_cancel, KEMI_CHOICE),
		KEMI("mend", SR_KEMIP_INT, cc_mend, SR_KEMIP_STR),
		KEMI("strip_text", SR_KEMIP_INT, cc_strip_text, SR_KEMIP_NONE),
		KEMI("drop", SR_KEMIP_INT, cc_drop, SR_KEMIP_NONE),
		{STR_NULL},
};

int mod_register(char *path, int *dlflags, void *unused, void *unused_too)
{
	return sr_kemi_modules_add(kemi_exports);
}
