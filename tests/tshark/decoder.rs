//! Running tshark on a capture file, and comparing its fields.

use std::collections::BTreeMap;
use std::fs;
use std::process::Command;

/// tshark's field names, and every value that each should have in one packet.
pub type Expected = Vec<(&'static str, Vec<String>)>;

fn output(command: &mut Command) -> String {
    let done = command.output().expect("tshark and text2pcap should be installed");
    assert!(done.status.success(), "{}", String::from_utf8_lossy(&done.stderr));
    String::from_utf8(done.stdout).unwrap()
}

/// tshark prints some numbers in hex.
fn normalised(value: &str) -> String {
    value
        .strip_prefix("0x")
        .and_then(|digits| u32::from_str_radix(digits, 16).ok())
        .map_or(value.into(), |number| number.to_string())
}

pub fn assert_agrees(packets: Vec<(Vec<u8>, Expected)>, framing: &[&str], options: &[&str]) {
    let folder = tempfile::tempdir().unwrap();
    let (dump, capture) = (folder.path().join("dump"), folder.path().join("capture"));
    let spaced =
        |octets: &[u8]| octets.iter().map(|octet| format!(" {octet:02x}")).collect::<String>();
    fs::write(
        &dump,
        packets.iter().map(|(octets, _)| format!("0000{}\n", spaced(octets))).collect::<String>(),
    )
    .unwrap();
    output(Command::new("text2pcap").arg("-q").args(framing).args([&dump, &capture]));

    let mut compared: BTreeMap<_, _> =
        packets.iter().flat_map(|(_, fields)| fields).map(|(name, _)| (*name, 0)).collect();
    let names: Vec<_> = compared.keys().copied().collect();
    let mut tshark = Command::new("tshark");
    tshark.args(["-n", "-T", "fields", "-E", "aggregator=|", "-r"]).arg(&capture).args(options);
    let decoded = output(tshark.args(names.iter().flat_map(|name| ["-e", name])));
    assert_eq!(decoded.lines().count(), packets.len());
    let mut differences = Vec::new();
    for (line, (octets, fields)) in decoded.lines().zip(&packets) {
        let found: BTreeMap<_, _> = names.iter().zip(line.split('\t')).collect();
        for (name, expected) in fields {
            let values: Vec<_> = found[name].split_terminator('|').map(normalised).collect();
            if &values != expected {
                differences
                    .push(format!("{name}: {values:?}, not {expected:?}, in{}", spaced(octets)));
            }
            *compared.get_mut(name).unwrap() += values.len();
        }
    }
    differences.sort_by_key(String::len);
    assert!(
        differences.is_empty(),
        "{} differences: {:#?}",
        differences.len(),
        &differences[..differences.len().min(8)]
    );
    assert!(compared.values().all(|&count| count > 0), "a field was never seen: {compared:?}");
    println!(
        "{} packets, {} fields, {} values",
        packets.len(),
        names.len(),
        compared.values().sum::<usize>()
    );
}
