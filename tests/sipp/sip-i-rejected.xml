<?xml version="1.0" encoding="UTF-8"?>
<!-- An INVITE with an IAM gets the REL, user-to-user text and all, in the body of its 603. -->
<scenario name="sip-i-rejected">
  <send retrans="500"><![CDATA[
    INVITE sip:01000c020402809520060468656c6c6f00@[remote_ip]:[remote_port] SIP/2.0
    Via: SIP/2.0/UDP [local_ip]:[local_port];branch=z9hG4bK-[call_number]-[pid]
    From: <sip:sipp@[local_ip]>;tag=[call_number]
    To: <sip:01000c020402809520060468656c6c6f00@[remote_ip]>
    Call-ID: [call_id]
    CSeq: 1 INVITE
    Max-Forwards: 70
    Contact: <sip:sipp@[local_ip]:[local_port]>
    Content-Type: application/ISUP;version=itu-t92+
    Content-Length: [len]

    \x01\x00\x60\x01\x0a\x00\x02\x00\x03\x03\x10\x21]]></send>
  <recv response="603"><action>
    <ereg search_in="hdr" header="Reason:" regexp="^ *Q[.]850;cause=21;.*;location=U *$" check_it="true" assign_to="found"/>
    <ereg search_in="hdr" header="Content-Type:" regexp="application/ISUP;version=itu-t92" check_it="true" assign_to="found"/>
    <ereg search_in="hdr" header="Content-Length:" regexp="^ *15 *$" check_it="true" assign_to="found"/>
    <ereg search_in="body" regexp="hello" check_it="true" assign_to="found"/>
  </action></recv>
  <send><![CDATA[
    ACK sip:01000c020402809520060468656c6c6f00@[remote_ip]:[remote_port] SIP/2.0
    Via: SIP/2.0/UDP [local_ip]:[local_port];branch=z9hG4bK-[call_number]-[pid]
    From: <sip:sipp@[local_ip]>;tag=[call_number]
    To: <sip:01000c020402809520060468656c6c6f00@[remote_ip]>[peer_tag_param]
    Call-ID: [call_id]
    CSeq: 1 ACK
    Max-Forwards: 70
    Content-Length: 0

  ]]></send>
  <Reference variables="found"/>
</scenario>
