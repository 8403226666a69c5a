#![no_main]

libfuzzer_sys::fuzz_target!(|data: &[u8]| properties::mapping::from_sip(data));
