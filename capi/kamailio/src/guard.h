/*
 * Has cc_lumps_settle called after each function with which a script can edit Reason. The lumps are
 * then sound between any two steps of the script, whoever builds the message from them. Kamailio has
 * no hook for an edit or for building, so a stand-in takes each function's place in its module's table.
 *
 * Two simpler ways would harm scripts that make no late edit. If the received text were rewritten at
 * once, tm's copy and rr's pointers would no longer fit it. If Reason were changed only as the
 * message is sent, traces and onsend_route would show another message than the peer gets.
 */
#ifndef CC_GUARD_H
#define CC_GUARD_H

int cc_guard_init(void);

#endif
