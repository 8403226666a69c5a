# shellcheck shell=bash disable=SC2016,SC2154
# The script edits Reason after we have. Left alone, the new text would break the next header.

late='clearcause_set("17"); replace("cause=63", "cause=41");'
# app_jsdt logs each use of KSR.x.modf as an error.
modf_note='request to execute cfg function'
timed_out_dialogs='
  loadmodule "dialog.so"
  modparam("dialog", "default_timeout", 1)
  modparam("dialog", "send_bye", 1)
  modparam("dialog", "dlg_extra_hdrs", "Reason: Q.850;cause=63\r\n")'

case_removal_after_ours_counts() {
  proxy reply='clearcause_mend("teams"); remove_hf("Reason");' \
    bye='clearcause_mend(); remove_hf("Reason"); append_hf("Reason: Q.850;cause=31\r\n");'
  passes 486 "$teams_busy"$'\nReason: SIP;cause=486' ''
  hangs_up 'Reason: Q.850;cause=41' 'Q.850;cause=31'
}

case_other_edits_after_ours_are_refused() {
  for mode in 3 1; do
    proxy settings="modparam(\"tm\", \"failure_reply_mode\", $mode)" \
      reply="clearcause_mend(\"teams\"); $subst"
    passes 486 "$teams_busy" "$busy"
    logged_error "$too_late"
  done
  proxy bye='clearcause_strip_text(); replace("cause=63", "cause=41");' \
    reply="if (\$rs == 183) { clearcause_strip_text(); $subst }"
  hangs_up "$teams_busy" 'Q.850;cause=63'
  callee carrier_a callee-rings early=183 sends="$teams_busy"
  caller_plays caller-cancels early=183 gets_early='Q.850;cause=63'
  logged_error "$too_late"
}

case_core_reply_route_knows_the_transaction() {
  proxy reply="$subst" routes='reply_route {
    if ($rs < 300) return;
    $var(where) = $rs; route(SHOW);
    clearcause_mend("teams");
  }'
  passes 486 "$teams_busy" "$busy"
  logged_error "$too_late"
  hangs_up '' ''
  logged '488: cause=<null> rule=refused-reinvite.'
  cancels '' ''
  logged '487: cause=<null> rule=own-cancel.'
}

case_edits_on_both_sides_of_ours() {
  proxy reply='replace("X-Why:", "Reason:"); replace("cause=63", "cause=41"); clearcause_strip_text();
    if ($tU == "same") replace("cause=63", "cause=42");
    if ($tU == "beside") search_append("cause=63", ";x");'
  passes 486 'X-Why: Q.850;cause=63' 'Q.850;cause=41'
  passes 486 'X-Why: Q.850;cause=63' 'Q.850;cause=41' number=same
  passes 486 "$teams_busy" 'Q.850;cause=41' number=same
  passes 486 "$teams_busy" 'Q.850;cause=41' number=beside
  logged_error "$too_late"
}

# The called number picks how the BYE leaves, and what is done to the reply. The native script
# below and tests/kemi-late.js have the same choices.
calls_by_every_way_out() {
  local number
  for number in relay branch forward forward_uri apply replicate look; do
    hangs_up "$teams_busy" "$busy" number=$number ack_sends="$teams_busy"
  done
  hangs_up "$teams_busy" '' number=remove
  for number in relay apply stateless; do passes 486 "$teams_busy" "$busy" number=$number; done
  callee carrier_a callee-answers gets="$busy"
  caller_plays caller-stays number=own_bye gets="$busy"
  logged_error "$too_late"
  logged_like 'sending ACK.* whole'
  not_logged broken
}

native_ways_out() {
  proxy settings="$timed_out_dialogs $1" invite='
      if ($rU == "stateless") { forward(); exit; }
      if ($rU == "own_bye") dlg_manage();' \
    ack='if ($tU == "stateless") { $du = CARRIER_A; forward(); exit; }' \
    in_dialog='if (is_method("ACK")) {
      '"$late"'
      if ($tU == "replicate") { t_replicate(CARRIER_A); exit; }
    }' \
    bye='
      if ($tU == "branch") { t_on_branch("BRANCH"); t_relay(); exit; }
      if ($tU == "remove") { clearcause_mend(); remove_hf("Reason"); forward(); exit; }
      '"$late"'
      switch ($tU) {
        case "look": $var(text) = $mbu; break;
        case "forward": forward(); exit;
        case "forward_uri": if ($rU != "" && !forward(uri:host, uri:port)) xerr("not sent\n"); exit;
        case "apply": while (1) { $var(result) = msg_apply_changes(); break; }
      }' \
    reply='if ($rs == 486) { '"$late"' if ($tU == "apply") msg_apply_changes(); }' \
    routes='
      reply_route { if ($rs == 486 && $tU == "stateless") { '"$late"' } }
      branch_route[BRANCH] { '"$late"' }
      event_route[tm:local-request] { route(LATE); }
      route[LATE] { '"$late"' exit; }
      onsend_route {
        if ($snd(buf) =~ "cause=41") xinfo("sending $rm broken\n"); else xinfo("sending $rm whole\n");
      }'
  calls_by_every_way_out
}

case_late_edits_in_a_native_script() { native_ways_out ''; }

case_late_edits_with_the_debugger() {
  native_ways_out 'loadmodule "debugger.so"
    modparam("debugger", "cfgtrace", 1)
    modparam("debugger", "log_level", 2)'
  logged cfgtrace
}

case_late_edits_in_kemi() {
  kemi kemi-late.js
  calls_by_every_way_out
}

case_late_edit_before_sl_forwards_a_reply() {
  proxy invite='forward(); exit;' ack='$du = CARRIER_A; forward(); exit;' \
    routes="reply_route { if (\$rs == 486) { $late sl_forward_reply(); drop; } }"
  passes 486 "$teams_busy" "$busy"
  logged_error "$too_late"
}

# KSR.x.modf calls the function that a native script would.
case_late_edits_through_modf() {
  kemi kemi-late.js
  expected_errors+=("$modf_note")
  hangs_up "$teams_busy" "$busy" number=modf_apply
  hangs_up "$teams_busy" "$busy" number=modf_edit
  logged_error "$too_late"
}

case_late_edit_of_an_ack_relayed_through_modf() {
  kemi kemi-late.js
  expected_errors+=("$modf_note")
  hangs_up "$teams_busy" "$busy" number=modf_relay ack_sends="$teams_busy"
  logged 'sending ACK whole'
  not_logged broken
  logged_error "$too_late"
}

# The other node has a loopback address of its own, or dmq would take the caller for it.
case_late_edit_of_an_ack_that_dmq_sends() {
  proxy settings='loadmodule "dmq.so"
      modparam("dmq", "server_address", "sip:127.0.0.1:'"${port_of[proxy]}"'")
      modparam("dmq", "notification_address", "sip:127.0.0.2:'"${port_of[carrier_b]}"';status=active")' \
    in_dialog='if (is_method("ACK")) { '"$late"' dmq_t_replicate(); exit; }' \
    routes='onsend_route {
      if ($snd(buf) =~ "^ACK.*[[:cntrl:]]Content-Length: 0[[:cntrl:]]+Reason: Q.850;cause=17")
        xinfo("to $snd(port): whole\n");
    }'
  hangs_up '' '' ack_sends="$teams_busy"
  logged "to ${port_of[carrier_b]}: whole"
  logged_error "$too_late"
}

case_late_edit_before_a_look_at_the_message() {
  proxy settings='loadmodule "debugger.so"' bye="$late"'
    if ($tU == "logged") xinfo("to be sent: $(mbu{s.trim})\n");
    if ($tU == "measured") $var(length) = $(mbu{s.len});
    if ($tU == "dumped") dbg_sip_msg("L_DBG");'
  for number in logged measured dumped; do hangs_up "$teams_busy" "$busy" number=$number; done
  logged_error "$too_late"
  logged "Reason: $busy"
  not_logged cause=41
}

case_guard_keeps_arguments_and_return_codes() {
  proxy bye='clearcause_set("17");
    is_method("INFO"); $var(codes) = "" + $rc;
    replace("cause=63", "cause=41"); $var(codes) = $var(codes) + " " + $rc;
    subst_hf("User-Agent", "/old/new/", "a"); forward(); xinfo("rc: $var(codes) $rc!\n"); exit;'
  callee carrier_a callee-talks gets="$busy" gets_line='User-Agent: new'
  caller_plays caller-talks sends=$'User-Agent: old\n'"$teams_busy"
  logged 'rc: -1 1 1!'
  logged_error "$too_late"
}

case_late_edits_by_textopsx() {
  proxy bye='clearcause_set("17");
    switch ($tU) {
      case "assign": assign_hf_value("Reason.cause", "41"); break;
      case "in_steps": remove_hf_idx("Reason", "0"); remove_hf_idx("Reason", "1"); break;
    }'
  hangs_up "$teams_busy" "$busy" number=assign
  hangs_up "$teams_busy"$'\nReason: SIP;cause=486' "$busy"$'\nSIP;cause=486' number=in_steps
  logged_error "$too_late"
}

# Left to itself, pv_headers writes all the received headers anew as tm sends the message.
case_pv_headers_told_to_skip_reason() {
  proxy settings='loadmodule "pv_headers.so"
      modparam("pv_headers", "skip_headers", "Record-Route,Via,Route,Content-Length,Max-Forwards,CSeq,Reason")' \
    reply='clearcause_mend("teams");' bye='clearcause_set("17");'
  # It logs this with or without our module.
  expected_errors+=('cannot clone xavi')
  passes 486 "$teams_busy" "$busy"
  hangs_up "$teams_busy" "$busy"
}

# These routes work on tm's copy of the request, whose lumps are in shared memory.
case_late_edits_of_a_stored_request() {
  proxy bye='clearcause_set("17");
      if ($tU == "resumed") { async_task_route("LATE"); exit; }
      t_on_failure("LATE"); t_set_fr(0, 300); $du = CARRIER_B;' \
    routes='route[LATE] { replace("cause=63", "cause=41"); $du = CARRIER_A; t_relay(); exit; }
      failure_route[LATE] { route(LATE); }'
  for number in resumed failed; do hangs_up "$teams_busy" "$busy" number=$number; done
  logged_error "$too_late"
}

# Building the message moves the new line's lump into Reason, up to the earlier edit.
case_line_added_just_before_reason_is_no_edit() {
  proxy bye='replace("cause=63", "cause=41"); clearcause_strip_text(); insert_hf("A: 1\r\n", "Reason");
    $var(text) = $mbu; is_method("BYE");
    if ($tU == "late") replace("cause=63", "cause=42");' \
    routes='onsend_route { is_method("BYE"); }'
  callee carrier_a callee-talks gets='Q.850;cause=41' gets_line='A: 1'
  caller_plays caller-talks sends='Reason: Q.850;cause=63'
  not_logged "$too_late"
  callee carrier_a callee-talks gets='Q.850;cause=41' gets_line='A: 1'
  caller_plays caller-talks sends='Reason: Q.850;cause=63' number=late
  logged_error "$too_late"
}

# With Reason gone from its place, such text would become part of the header before or behind.
case_text_joined_to_reason_is_an_edit() {
  proxy bye='clearcause_set("17");
    if ($tU == "renamed") search_append("User-Agent: old\r\n", "X-");
    if ($tU == "folded") append_hf(" ;x=1\r\n", "Reason");' \
    routes='onsend_route { if ($snd(buf) =~ ";x=1") xinfo("sending it broken\n"); }'
  for number in renamed folded; do
    hangs_up $'User-Agent: old\n'"$teams_busy" "$busy" number=$number
  done
  logged_error "$too_late"
  not_logged broken
}

# rr adds its line in pieces before the first header, which here is Reason.
case_record_route_before_reason_is_no_edit() {
  proxy bye='insert_hf("Reason: Q.850;cause=63\r\n"); msg_apply_changes(); clearcause_set("17");
    if ($tU == "preset") record_route_preset("127.0.0.1"); else record_route();
    is_method("BYE");'
  for number in plain preset; do
    callee carrier_a callee-talks gets="$busy" gets_line='Record-Route: .sip:127.0.0.1[^[:cntrl:]]*;lr[^[:cntrl:]]*'
    caller_plays caller-talks number=$number
  done
}
