<?xml version="1.0" encoding="UTF-8"?>
<!-- A CANCEL's second Reason line, stray semicolon and all, gives the REL's cause. -->
<scenario name="cancel">
  <send retrans="500"><![CDATA[
    INVITE sip:ring@[remote_ip]:[remote_port] SIP/2.0
    Via: SIP/2.0/UDP [local_ip]:[local_port];branch=z9hG4bK-[call_number]-[pid]
    From: <sip:sipp@[local_ip]>;tag=[call_number]
    To: <sip:ring@[remote_ip]>
    Call-ID: [call_id]
    CSeq: 1 INVITE
    Max-Forwards: 70
    Contact: <sip:sipp@[local_ip]:[local_port]>
    Content-Length: 0

  ]]></send>
  <recv response="180"/>
  <send retrans="500"><![CDATA[
    CANCEL sip:ring@[remote_ip]:[remote_port] SIP/2.0
    Via: SIP/2.0/UDP [local_ip]:[local_port];branch=z9hG4bK-[call_number]-[pid]
    From: <sip:sipp@[local_ip]>;tag=[call_number]
    To: <sip:ring@[remote_ip]>
    Call-ID: [call_id]
    CSeq: 1 CANCEL
    Max-Forwards: 70
    Reason: SIP;cause=200;text="Call completed elsewhere"
    Reason: Q.850;cause=26;
    Content-Length: 0

  ]]></send>
  <recv response="200"/>
  <recv response="487"/>
  <send><![CDATA[
    ACK sip:ring@[remote_ip]:[remote_port] SIP/2.0
    Via: SIP/2.0/UDP [local_ip]:[local_port];branch=z9hG4bK-[call_number]-[pid]
    From: <sip:sipp@[local_ip]>;tag=[call_number]
    To: <sip:ring@[remote_ip]>[peer_tag_param]
    Call-ID: [call_id]
    CSeq: 1 ACK
    Max-Forwards: 70
    Content-Length: 0

  ]]></send>
</scenario>
