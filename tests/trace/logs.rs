//! Logs, given to `trace` and to the commands that take one message.

use serde_json::{Value, json};

use crate::build::sip::{Sip, request, response};
use crate::build::ss7::{IAM_BODY, rel_body};
use crate::forms::{dressed, forms};
use crate::program::{objects, run, trace};

const REASON: &str = r#"Q.850;cause=19;text="No answer: gone""#;

fn answer(command: &str, input: impl AsRef<[u8]>) -> Value {
    objects(&run(&[command, "--json"], input).stdout).remove(0)
}

fn ending(sip: Sip) -> String {
    sip.header(&format!("Reason: {REASON}")).text()
}

#[test]
fn every_command_reads_every_form() {
    for (message, name) in
        [(ending(response(480, "k3@a")), "480"), (ending(request("BYE", "k3@a")), "BYE")]
    {
        for (first, second) in
            forms(&message).into_iter().zip(forms(&message.replace("k3@a", "k4@a")))
        {
            let log = format!("09:00:00 started\n{first}\n09:00:09 hung up, Reason: timeout\n");
            assert_eq!(answer("reason", &log)["canonical"], REASON, "{log}");
            assert_eq!(answer("to-isup", &log)["cause"], 19, "{log}");
            let found = trace(first.clone() + &second);
            assert_eq!(found.whole_list(), format!("{name}/19 {name}/19"), "{first}");
            let details = json!([found.each("call"), found.each("reason"), found.findings()]);
            assert_eq!(details, json!([["k3@a", "k4@a"], [REASON, REASON], [[], []]]), "{first}");
        }
    }
}

#[test]
fn a_status_without_a_phrase_may_have_a_mark_after_it() {
    for log in ["SIP/2.0 486.\nCSeq: 1 INVITE.\n", "SIP/2.0 486.", "got 'SIP/2.0 486'\n"] {
        assert_eq!(answer("to-isup", log)["cause"], 17, "{log}");
    }
}

#[test]
fn a_log_in_utf16_or_with_a_mark() {
    let text = format!("\u{feff}{}", dressed(&ending(response(480, 1)), "[09:00:#n] ", "\r\n"));
    let utf16 =
        |to_bytes: fn(u16) -> [u8; 2]| text.encode_utf16().flat_map(to_bytes).collect::<Vec<_>>();
    for input in [
        utf16(u16::to_le_bytes),
        utf16(u16::to_be_bytes),
        utf16(u16::to_le_bytes)[2..].into(),
        text.clone().into(),
    ] {
        assert_eq!(trace(input).whole_list(), "480/19");
    }
}

#[test]
fn the_time_and_the_addresses_come_from_the_lines_above() {
    let (gateway, proxy) = (json!("192.0.2.20:5060"), json!("192.0.2.10:5062"));
    for (above, expected) in [
        (
            "[Mar  4 09:00:01] <--- Received SIP response (310 bytes) from UDP:192.0.2.20:5060 --->",
            json!(["Mar  4 09:00:01", gateway, "local"]),
        ),
        ("<--- Reliably Transmitting (NAT) to 192.0.2.10:5062 --->", json!([null, "local", proxy])),
        (
            "recv 310 bytes from udp/[192.0.2.20]:5060 at 09:00:01.250000:\n   ------------",
            json!(["09:00:01.250000", gateway, "local"]),
        ),
        (
            "U 2026/03/04 09:00:01.25 192.0.2.20:5060 -> 192.0.2.10:5062 #7",
            json!(["2026/03/04 09:00:01.25", gateway, proxy]),
        ),
        (
            "09:00:01.250000 IP 192.0.2.20.5060 > 192.0.2.10.5062: SIP: SIP/2.0 480 Away\nE..l..@.@..",
            json!(["09:00:01.250000", gateway, proxy]),
        ),
        (
            "09:00:01 IP 192.0.2.20.5060 > 192.0.2.10.5062: SIP: SIP/2.0 480 Away\nE..l..@.@.TX.:",
            json!(["09:00:01", gateway, proxy]),
        ),
        ("7,192.0.2.20:5060 -> 192.0.2.10:5062,", json!([null, gateway, proxy])),
        ("192.0.2.10:5062 <- 192.0.2.20:5060", json!([null, gateway, proxy])),
        (
            "*Mar  4 09:00:01.114: //7/80A1/SIP/Msg/ccsipDisplayMsg:\nReceived: ",
            json!(["Mar  4 09:00:01.114", "remote", "local"]),
        ),
        (
            "Incoming SIP TCP message from 192.0.2.20 on port 5060 index 3",
            json!([null, gateway, "local"]),
        ),
        ("reply from 192.0.2.20:5060", json!([null, gateway, null])),
        (
            "tag: rcv\ntime: 1772614801.25\nproto: udp ipv4\nsrcip: 192.0.2.20\nsrcport: 5060\ndstip: 192.0.2.10\ndstport: 5062\n~~~~",
            json!(["2026-03-04T09:00:01.25Z", gateway, proxy]),
        ),
        ("IN:", json!([null, "remote", "local"])),
        ("09:00:01 OUT 192.0.2.10:5062", json!(["09:00:01", "local", proxy])),
        ("<<<", json!([null, "remote", "local"])),
        ("[sip] -->", json!([null, "local", "remote"])),
        ("<--- a message --->", json!([null, null, null])),
        ("call->state is in progress\nc=IN IP4 192.0.2.99", json!([null, null, null])),
        (
            "connected to 192.0.2.99\nsent to 192.0.2.98\nReceived:",
            json!([null, "remote", "local"]),
        ),
        (
            "message sent to [TLS://SBC-1.example.com:5061], size: 7",
            json!([null, "local", "sbc-1.example.com:5061"]),
        ),
        ("received from sip.example.com.", json!([null, "sip.example.com", "local"])),
        (
            "IP gw.example.com.5060 > proxy:5062: UDP",
            json!([null, "gw.example.com:5060", "proxy:5062"]),
        ),
        ("settings from sip.conf, call to bob.smith@example.com", json!([null, null, null])),
        (
            "2026-03-04_09:00:01.250000 <sip:INFO> 'udp:0.0.0.0:5060' sending code 480 0x7f to 192.0.2.10:5062\n------",
            json!(["2026-03-04_09:00:01.250000", "local", proxy]),
        ),
        (
            "2026-03-04T09:00:01Z [2001:db8::14]:5060 -> 2001:db8::a:5062",
            json!(["2026-03-04T09:00:01Z", "[2001:db8::14]:5060", "[2001:db8::a]:5062"]),
        ),
        ("call from sip:100@192.0.2.99, port 00:11:22:33:44:55", json!([null, null, null])),
        (
            "Internet Protocol Version 4, Src: 192.0.2.20, Dst: 192.0.2.10\n 1\n 2\n 3\n 4\nTransmission Control Protocol, Src Port: 5060, Dst Port: 5062, Seq: 1\n 1\n 2\n 3\n 4",
            json!([null, gateway, proxy]),
        ),
    ] {
        let found = trace(format!("{above}\n{}", response(480, 1).text()));
        let [release] = &found.releases[..] else { panic!("{above}") };
        assert_eq!(json!([release["time"], release["from"], release["to"]]), expected, "{above}");
        assert_eq!(release["line"], above.lines().count() + 1);
    }
}

#[test]
fn a_binary_body_keeps_its_octets() {
    // A line end, an escape and a space of the web in the user-to-user information.
    let rel = b"\x0c\x02\x04\x02\x82\x93\x20\x09\x04\r\n\x1b[0\xc2\xa0\r\x00";
    let (invite, refusal) =
        (request("INVITE", 1).isup(IAM_BODY).bytes(), response(480, 1).isup(rel).bytes());
    let escaped = format!("rx b'{}'\n", refusal.escape_ascii()).into_bytes();
    for log in [
        [&invite, &b"\n09:00:01 received\n"[..], &refusal, b"09:00:02 done\n"].concat(),
        [invite.clone(), escaped].concat(),
    ] {
        assert_eq!(answer("to-isup", &log)["hex"], format!("0000{}", hex::encode(rel)));
        assert_eq!(trace(log).whole_list(), "480/19");
    }
    let alone = run(
        &["to-isup", "--json", "--profile", "q1912.5"],
        response(480, 1).body("application/ISUP", &rel_body(10)).bytes(),
    );
    assert_eq!(objects(&alone.stdout)[0]["hex"], "00000c020002828a");
}

#[test]
fn an_isup_body_gives_its_own_cause_or_none() {
    let refusal = |rel: &[u8]| response(486, 1).body("application/ISUP", rel).bytes();
    let sent = refusal(b"\x0c\x02\x00\x02\x82\x91");
    let quoted = format!("msg=\"{}\"\n", sent.escape_ascii()).replace(r"\x0c", r"\f");
    assert_eq!(trace(quoted).whole_list(), "486/17");
    // ANSI's own causes are UTF-8 by chance.
    assert_eq!(trace(refusal(b"\x0c\x02\x00\x02\xc2\x9a")).whole_list(), "486/26");
    let (replaced, in_latin) =
        (String::from_utf8_lossy(&sent).into(), sent.iter().copied().map(char::from).collect());
    for text in [replaced, in_latin] as [String; 2] {
        for log in [json!({"raw": text}).to_string(), text] {
            let found = trace(&log);
            assert_eq!(found.list(), "486", "{log}");
            assert_eq!(found.summary["not_read"], json!({"ISUP body that was saved as text": 1}));
        }
    }
}

#[test]
fn the_senders_words_are_whole_and_none_of_the_logs() {
    let refusal = |phrase: &str| response(403, 1).text().replace("Forbidden", phrase);
    let unspaced = |next: &str| refusal("Barred").replace("\r\n\r\n", &format!("\r\n{next}\r\n"));
    for (log, words) in [
        (refusal("No credit."), json!(["No credit."])),
        (
            format!("got b'{}'\n", refusal("Can't route").as_bytes().escape_ascii()),
            json!(["Can't route"]),
        ),
        (unspaced("ERROR: tm: no branches"), json!(["Barred"])),
        (unspaced("WARNING: table \"acc\" is full"), json!(["Barred"])),
        (unspaced("WARNING: 399 gw \"Abroad\""), json!(["Barred", "Abroad"])),
    ] {
        assert_eq!(trace(&log).each("words"), json!([words]), "{log}");
    }
}

#[test]
fn journalds_time_since_the_start_is_no_date() {
    let record = json!({
        "__REALTIME_TIMESTAMP": "1772614801250000",
        "__MONOTONIC_TIMESTAMP": "5184000000000",
        "MESSAGE": response(486, 1).bytes(),
    });
    assert_eq!(trace(record.to_string()).each("time"), json!(["2026-03-04T09:00:01.25Z"]));
}

#[test]
fn a_body_is_no_message_where_the_log_has_no_empty_line() {
    let notify = request("NOTIFY", 1).body("message/sipfrag", &response(503, 2).bytes()).text();
    let (header, bye) = (notify.split("\r\n\r\n").next().unwrap(), request("BYE", 1).text());
    for log in [
        dressed(&notify.replace("\r\n\r\n", "\r\n"), "gw[7]: ", "\n") + &bye,
        notify.replace("\r\n", "..") + "\n" + &bye,
        format!("{header}\r\nReceived:\n{bye}"),
    ] {
        assert_eq!(trace(&log).whole_list(), "BYE", "{log}");
    }
}

#[test]
fn a_quoted_start_line_or_a_reason_in_a_body_is_not_the_messages() {
    let notify = request("NOTIFY", 1)
        .body("message/sipfrag", b"SIP/2.0 503 Down\r\nReason: Q.850;cause=41\r\n");
    let bye = request("BYE", 1)
        .header("Warning: 399 gw \"SIP/2.0 486 Busy\"")
        .header("X-Was: SIP/2.0 404 Not Found\r\n Reason: Q.850;cause=1")
        .cause(16);
    let with_text = request("BYE", 2).body("text/plain", b"Reason: Q.850;cause=3\r\n");
    assert_eq!(
        trace([notify, bye, with_text].map(|sip| sip.text()).concat()).whole_list(),
        "BYE/16 BYE"
    );
    let found = trace(
        "history: 1 SIP/2.0 486 Busy Here\n\n\n\n\n\nCall-ID: 7\nwords\n\nCSeq: 1 BYE\nReason: Q.850;cause=16\n",
    );
    assert_eq!(
        found.summary["not_read"],
        json!({"SIP start line without headers": 1, "SIP headers without a start line": 1, "Reason outside a SIP message": 1})
    );
}

#[test]
fn a_body_that_the_log_left_out_costs_no_message() {
    let invite = request("INVITE", 1).body("application/sdp", &[b'v'; 900]).text();
    let log = format!(
        "{}09:00:01 from 192.0.2.20\n{}",
        invite.trim_end_matches('v'),
        response(486, 1).cause(17).text()
    );
    let found = trace(log);
    assert_eq!((found.whole_list(), found.each("from")), ("486/17".into(), json!(["192.0.2.20"])));
}

#[test]
fn of_several_messages_the_first_that_ends_a_call_is_answered() {
    let (invite, again) = (request("INVITE", 1), request("INVITE", 1).cseq(3).in_dialog());
    let answered =
        |messages: &[Sip]| answer("to-isup", messages.iter().map(Sip::text).collect::<String>());
    let found = answered(&[
        invite.clone(),
        invite.answer(407),
        invite.clone().cseq(2).answer(486),
        request("BYE", 2),
    ]);
    assert_eq!(json!([found["cause"], found["warning_codes"]]), json!([17, ["more-messages"]]));
    assert_eq!(
        found["warnings"][0],
        "this answers line 17; the log has 3 more SIP messages, with 2 releases: see `clearcause trace`"
    );
    assert_eq!(
        answered(&[invite.clone(), invite.answer(407)])["cause"],
        answer("to-isup", "407")["cause"]
    );
    assert_eq!(
        answered(&[again.clone(), again.answer(488), request("BYE", 1).cause(65)])["cause"],
        65
    );
    assert_eq!(answered(&[again.clone(), again.answer(488)])["action"], "none");
    let long = invite.text().repeat(6000)
        + &invite.answer(183).cause(17).text()
        + &request("BYE", 1).cause(16).text();
    assert_eq!(
        json!([answer("reason", &long)["canonical"], answer("to-isup", &long)["cause"]]),
        json!(["Q.850;cause=17", 16])
    );
}

#[test]
fn a_reason_that_stops_in_its_digits_may_be_cut() {
    let whole = response(503, 1).cause(34).text();
    let cut = &whole[..whole.find("4\r\nContent").unwrap()];
    let is_cut = |log: &str| trace(log).findings().to_string().contains("cut-off");
    for log in [
        cut.into(),
        format!("{cut}\n09:00:02 restarted\n"),
        format!("gw: {}\ngw: next\n", cut.replace("\r\n", "#015#012")),
        format!("gw: {} [Time:09:00:01]\n", cut.replace("\r\n", " #012")),
        format!("msg=\"{}\" pid=7\n", cut.replace("\r\n", r"\n")),
        format!("{}\n", cut.replace("\r\n", "#015\n")),
        format!("{}\n", json!({"raw": cut})),
        json!([{"raw": cut}]).to_string().replace("\"}]", ""),
        format!("{}\n", cut.replace("\r\n", ".\n")),
        cut.replace("\r\n", "\r"),
    ] {
        assert!(is_cut(&log), "{log}");
    }
    for log in [
        format!("{cut}\r\n"),
        format!("{cut}\r\n").replace('\r', ""),
        format!("{cut};text=x"),
        format!("{cut}\r\nContent-Len"),
        format!("gw: {}#015\n", cut.replace("\r\n", "#015#012")),
    ] {
        assert!(!is_cut(&log), "{log}");
    }
}

#[test]
fn a_form_feed_after_a_start_line_is_the_logs_own() {
    let log = format!("note\n{}", ending(request("BYE", 1)).replacen("\r\n", "\x0c\r\n", 1));
    assert_eq!(answer("to-isup", &log)["cause"], 19);
    assert_eq!(trace(&log).whole_list(), "BYE/19");
}

#[test]
fn a_request_line_has_only_blanks_between_its_parts() {
    let headers = "#015#012Call-ID: a#015#012CSeq: 2 BYE#015#012#015#012";
    // The second is a request line without its version, and a stray line.
    for (line, list) in [
        ("BYE\t  sip:a\t SIP/2.0", "BYE"),
        ("BYE sip:a#015 SIP/2.0", "BYE"),
        ("BYE\x0c sip:a SIP/2.0", ""),
    ] {
        let found = trace(format!("got {line}{headers}\n"));
        assert_eq!(
            json!([found.list(), found.summary["not_read"]["broken message"]]),
            json!([list, null]),
            "{line:?}"
        );
    }
}

#[test]
fn the_keys_of_a_json_record_count_in_any_order() {
    let record = |call: u8, keys_first: bool| {
        let raw = format!("\"raw\":{}", json!(response(503, call).cause(34).text()));
        let others = format!(
            r#""fromUser":"a.smith","source":{{"ip":"192.0.2.{call}","port":5060}},"dst_host":"sbc.example.com","create_date":177261480{call}250"#
        );
        if keys_first { format!("{{{others},{raw}}}") } else { format!("{{{raw},{others}}}") }
    };
    for keys_first in [true, false] {
        let records = [1, 2].map(|call| record(call, keys_first));
        let array = format!("[{}]", records.join(","));
        for log in [
            records.join("\n"),
            records.map(|record| format!("Mar  4 gw app[7]: {record}\n")).concat(),
            format!(r#"{{"total":2,"data":{{"messages":{array}}}}}"#),
            format!("{:#}", serde_json::from_str::<Value>(&array).unwrap()),
            array.replace('"', "'"),
            array.replace(r#""a.smith""#, "NaN"),
            array,
        ] {
            let found = trace(&log);
            assert_eq!(found.whole_list(), "503/34 503/34", "{log}");
            let expected = [
                json!(["192.0.2.1:5060", "192.0.2.2:5060"]),
                json!(["sbc.example.com", "sbc.example.com"]),
                json!(["2026-03-04T09:00:01.25Z", "2026-03-04T09:00:02.25Z"]),
            ];
            assert_eq!(["from", "to", "time"].map(|key| found.each(key)), expected, "{log}");
        }
    }
}

#[test]
fn a_request_line_may_lack_its_version() {
    let bye = request("BYE", 1).cause(16).text();
    for bye in [bye.replacen("SIP/", "", 1), bye.replacen(" SIP/2.0", "", 1)] {
        for log in [
            format!("sending BYE sip:7@gw\nCall-ID: 7\n\nSent:\n{bye}"),
            dressed(&bye, "[09:00:#n] Sent: ", "\n"),
            format!("Sent: {}\n", bye.replace("\r\n", "#015#012")),
            json!({"raw": bye, "direction": "out"}).to_string(),
        ] {
            let found = trace(&log);
            assert_eq!(
                (&*found.whole_list(), found.each("from")),
                ("BYE/16", json!(["local"])),
                "{log}"
            );
        }
    }
}

#[test]
fn a_body_without_a_length_quotes_one_message() {
    let inner = response(503, 2).cause(34).bytes();
    let notify = request("NOTIFY", 1).body("message/sipfrag", &inner).text();
    let notify = notify.replace(&format!("Content-Length: {}\r\n", inner.len()), "");
    let found = trace(format!("{notify}Received:\n{}", request("BYE", 1).cause(16).text()));
    assert_eq!((&*found.whole_list(), found.each("from")), ("BYE/16", json!(["remote"])));
}

#[test]
fn zeros_and_control_bytes_do_not_make_a_log_binary() {
    let bye = request("BYE", 1).cause(16).bytes();
    for start in [
        vec![0; 3],
        vec![0; 3 << 20],
        [&b"k="[..], &[0x10; 900], b"\n"].concat(),
        [&b"09:00:00 phone: key="[..], &[0, 1].repeat(9000), b"\n"].concat(),
    ] {
        assert_eq!(trace([start, bye.clone()].concat()).whole_list(), "BYE/16");
    }
}

#[test]
fn an_escaped_quote_leaves_no_header_open() {
    let log = "BYE sip:a SIP/2.0\nCall-ID: a\nCSeq: 2 BYE\nReason: Q.850;cause=17;text=\"5\\\" disk\"\n\
        the log's own line\nContent-Length: 0\n\n";
    assert_eq!(trace(log).findings(), json!([[]]));
}
