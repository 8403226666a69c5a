// Edits Reason after the module has, for tests/cases/late-edits.sh. The called number picks the way out.

/** @returns {void} */
function set_and_edit() {
    KSR.clearcause.set(17, "", "");
    KSR.textops.replace("cause=63", "cause=41");
}

/** @returns {void} */
function ksr_request_route() {
    var way = KSR.kx.get_tuser();

    if (KSR.rr.loose_route() > 0) {
        relay_in_dialog(way);
        return;
    }
    KSR.setdsturi(KSR.kx.get_def("CARRIER_A").replace(/"/g, ""));
    if (way === "stateless") {
        KSR.forward();
    } else if (KSR.tm.t_check_trans() < 0 && KSR.is_INVITE()) {
        KSR.rr.record_route();
        if (way === "own_bye") KSR.dialog.dlg_manage();
        KSR.tm.t_on_reply("on_reply");
        KSR.tm.t_relay();
    }
}

/**
 * @param {string} way
 * @returns {void}
 */
function relay_in_dialog(way) {
    if (!KSR.is_BYE()) {
        if (KSR.is_ACK()) set_and_edit();
        if (KSR.is_ACK() && way === "replicate") KSR.tm.t_replicate(KSR.kx.get_ruri());
        else if (way === "modf_relay") KSR.x.modf("t_relay");
        else KSR.tm.t_relay();
    } else if (way === "branch") {
        KSR.tm.t_on_branch("set_and_edit");
        KSR.tm.t_relay();
    } else if (way === "remove") {
        KSR.clearcause.mend("");
        KSR.hdr.remove("Reason");
        KSR.forward();
    } else if (way === "modf_edit") {
        KSR.clearcause.set(17, "", "");
        KSR.x.modf("replace", "cause=63", "cause=41");
        KSR.forward();
    } else {
        set_and_edit();
        if (way === "modf_apply") KSR.x.modf("msg_apply_changes");
        if (way === "look") KSR.pv.get("$mbu");
        if (way === "apply") KSR.textopsx.msg_apply_changes();
        if (way === "forward") KSR.forward();
        else if (way === "forward_uri") KSR.forward_uri(KSR.kx.get_ruri());
        else KSR.tm.t_relay();
    }
}

/** @returns {void} */
function ksr_reply_route() {
    if (KSR.kx.get_status() === 486 && KSR.kx.get_tuser() === "stateless") set_and_edit();
}

/** @returns {void} */
function on_reply() {
    if (KSR.kx.get_status() !== 486) return;
    set_and_edit();
    if (KSR.kx.get_tuser() === "apply") KSR.textopsx.msg_apply_changes();
}

/**
 * @param {string} event
 * @returns {void}
 */
function on_tm_event(event) {
    if (event === "tm:local-request") set_and_edit();
}

/** @returns {void} */
function ksr_onsend_route() {
    var is_broken = KSR.pv.get("$snd(buf)").indexOf("cause=41") >= 0;

    KSR.info("sending " + KSR.kx.get_method() + (is_broken ? " broken\n" : " whole\n"));
}
