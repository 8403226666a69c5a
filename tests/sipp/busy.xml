<?xml version="1.0" encoding="UTF-8"?>
<!-- A REL with cause 17 becomes 486 and its Reason. -->
<scenario name="busy">
  <send retrans="500"><![CDATA[
    INVITE sip:01000c0200028291@[remote_ip]:[remote_port] SIP/2.0
    Via: SIP/2.0/UDP [local_ip]:[local_port];branch=z9hG4bK-[call_number]-[pid]
    From: <sip:sipp@[local_ip]>;tag=[call_number]
    To: <sip:01000c0200028291@[remote_ip]>
    Call-ID: [call_id]
    CSeq: 1 INVITE
    Max-Forwards: 70
    Contact: <sip:sipp@[local_ip]:[local_port]>
    Content-Length: 0

  ]]></send>
  <recv response="486"><action>
    <ereg search_in="hdr" header="Reason:" regexp="^ *Q[.]850;cause=17;text=.User busy.;location=LN *$" check_it="true" assign_to="found"/>
  </action></recv>
  <send><![CDATA[
    ACK sip:01000c0200028291@[remote_ip]:[remote_port] SIP/2.0
    Via: SIP/2.0/UDP [local_ip]:[local_port];branch=z9hG4bK-[call_number]-[pid]
    From: <sip:sipp@[local_ip]>;tag=[call_number]
    To: <sip:01000c0200028291@[remote_ip]>[peer_tag_param]
    Call-ID: [call_id]
    CSeq: 1 ACK
    Max-Forwards: 70
    Content-Length: 0

  ]]></send>
  <Reference variables="found"/>
</scenario>
