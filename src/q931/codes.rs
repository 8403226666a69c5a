//! The values of the fields of the typed elements, in ITU-T coding.

named_code! {
    /// Progress indicator, octet 4: what happened.
    ProgressDescription, 127 {
        NOT_END_TO_END_ISDN = 0x01 "call is not end-to-end ISDN",
        DESTINATION_NOT_ISDN = 0x02 "destination is not ISDN",
        ORIGIN_NOT_ISDN = 0x03 "origin is not ISDN",
        RETURNED_TO_ISDN = 0x04 "call has returned to the ISDN",
        SERVICE_CHANGED = 0x05 "interworking changed the service",
        IN_BAND = 0x08 "in-band information available",
    }
}

named_code! {
    /// High layer compatibility, octets 4 and 4a: the teleservice.
    Teleservice, 127 {
        TELEPHONY = 0x01 "telephony",
        FAX_GROUP_2_3 = 0x04 "fax group 2/3",
        FAX_GROUP_4_CLASS_1 = 0x21 "fax group 4 class I",
        FAX_GROUP_4_CLASS_2_3 = 0x24 "fax group 4 classes II and III",
        TELETEX_PROCESSABLE = 0x28 "teletex, processable mode",
        TELETEX_BASIC = 0x31 "teletex, basic mode",
        VIDEOTEX = 0x32 "syntax-based videotex",
        VIDEOTEX_INTERWORKING = 0x33 "videotex interworking",
        TELEX = 0x35 "telex",
        X400 = 0x38 "X.400 message handling",
        OSI_APPLICATION = 0x41 "OSI application",
        FTAM = 0x42 "FTAM",
        MAINTENANCE = 0x5e "maintenance",
        MANAGEMENT = 0x5f "management",
        VIDEOTELEPHONY = 0x60 "videotelephony",
        VIDEOCONFERENCING = 0x61 "videoconferencing",
        AUDIOGRAPHIC = 0x62 "audiographic conferencing",
        MULTIMEDIA = 0x68 "multimedia",
    }
}

named_code! {
    /// High layer compatibility, octet 4a of an audiovisual call.
    Audiovisual, 127 {
        INITIAL_CHANNEL = 0x01 "initial H.221 channel",
        SUBSEQUENT_CHANNEL = 0x02 "subsequent H.221 channel",
        INITIAL_CHANNEL_OF_AUDIO_CALL = 0x21 "initial channel of an active audio call",
    }
}

named_code! {
    /// Low layer compatibility, octet 3: what the bearer can transfer.
    TransferCapability, 31 {
        SPEECH = 0x00 "speech",
        UNRESTRICTED_DIGITAL = 0x08 "unrestricted digital",
        RESTRICTED_DIGITAL = 0x09 "restricted digital",
        AUDIO_3_1_KHZ = 0x10 "3.1 kHz audio",
        UNRESTRICTED_WITH_TONES = 0x11 "unrestricted digital with tones",
        VIDEO = 0x18 "video",
    }
}

named_code! {
    /// Low layer compatibility, octet 4: circuit or packet.
    TransferMode, 3 {
        CIRCUIT = 0x00 "circuit",
        PACKET = 0x02 "packet",
    }
}

named_code! {
    /// Low layer compatibility, octet 4: the rate of the bearer.
    TransferRate, 31 {
        PACKET = 0x00 "packet mode",
        KBIT_64 = 0x10 "64 kbit/s",
        KBIT_2X64 = 0x11 "2 x 64 kbit/s",
        KBIT_384 = 0x13 "384 kbit/s",
        KBIT_1536 = 0x15 "1536 kbit/s",
        KBIT_1920 = 0x17 "1920 kbit/s",
        MULTIRATE = 0x18 "multirate",
    }
}

named_code! {
    /// Low layer compatibility, octet 5: the layer 1 protocol.
    Layer1, 31 {
        V110 = 0x01 "V.110",
        G711_MU_LAW = 0x02 "G.711 mu-law",
        G711_A_LAW = 0x03 "G.711 A-law",
        G721 = 0x04 "G.721",
        H221 = 0x05 "H.221 and H.242",
        H223 = 0x06 "H.223 and H.245",
        NON_ITU = 0x07 "non-ITU rate adaption",
        V120 = 0x08 "V.120",
        X31 = 0x09 "X.31",
        G728 = 0x0a "G.728",
        G729 = 0x0b "G.729",
    }
}

named_code! {
    /// Low layer compatibility, octet 5a: the user rate. Values whose meaning is unverified have no name.
    UserRate, 31 {
        BY_E_BITS = 0x00 "given by the E bits",
        BPS_600 = 0x01 "600 bit/s",
        BPS_1200 = 0x02 "1200 bit/s",
        BPS_2400 = 0x03 "2400 bit/s",
        BPS_3600 = 0x04 "3600 bit/s",
        BPS_4800 = 0x05 "4800 bit/s",
        BPS_7200 = 0x06 "7200 bit/s",
        BPS_8000 = 0x07 "8000 bit/s",
        BPS_9600 = 0x08 "9600 bit/s",
        BPS_14400 = 0x09 "14400 bit/s",
        BPS_16000 = 0x0a "16000 bit/s",
        BPS_19200 = 0x0b "19200 bit/s",
        BPS_32000 = 0x0c "32000 bit/s",
        BPS_48000 = 0x0e "48000 bit/s",
        BPS_56000 = 0x0f "56000 bit/s",
        BPS_64000 = 0x10 "64000 bit/s",
        BPS_134_5 = 0x15 "134.5 bit/s",
        BPS_100 = 0x16 "100 bit/s",
        BPS_75_1200 = 0x17 "75/1200 bit/s",
        BPS_1200_75 = 0x18 "1200/75 bit/s",
        BPS_50 = 0x19 "50 bit/s",
        BPS_75 = 0x1a "75 bit/s",
        BPS_110 = 0x1b "110 bit/s",
        BPS_150 = 0x1c "150 bit/s",
        BPS_200 = 0x1d "200 bit/s",
        BPS_300 = 0x1e "300 bit/s",
        BPS_12000 = 0x1f "12000 bit/s",
    }
}

named_code! {
    /// Low layer compatibility, octet 5b: the V.110 intermediate rate.
    IntermediateRate, 3 {
        UNUSED = 0x00 "not used",
        KBIT_8 = 0x01 "8 kbit/s",
        KBIT_16 = 0x02 "16 kbit/s",
        KBIT_32 = 0x03 "32 kbit/s",
    }
}

named_code! {
    /// Low layer compatibility, octet 5c: stop bits.
    StopBits, 3 {
        UNUSED = 0x00 "not used",
        ONE = 0x01 "1 bit",
        ONE_AND_A_HALF = 0x02 "1.5 bits",
        TWO = 0x03 "2 bits",
    }
}

named_code! {
    /// Low layer compatibility, octet 5c: data bits.
    DataBits, 3 {
        UNUSED = 0x00 "not used",
        FIVE = 0x01 "5 bits",
        SEVEN = 0x02 "7 bits",
        EIGHT = 0x03 "8 bits",
    }
}

named_code! {
    /// Low layer compatibility, octet 5c: parity.
    Parity, 7 {
        ODD = 0x00 "odd",
        EVEN = 0x02 "even",
        NONE = 0x03 "none",
        FORCED_0 = 0x04 "forced to 0",
        FORCED_1 = 0x05 "forced to 1",
    }
}

named_code! {
    /// Low layer compatibility, octet 5d: the modem type.
    Modem, 63 {
        V21 = 0x11 "V.21",
        V22 = 0x12 "V.22",
        V22_BIS = 0x13 "V.22 bis",
        V23 = 0x14 "V.23",
        V26 = 0x15 "V.26",
        V26_BIS = 0x16 "V.26 bis",
        V26_TER = 0x17 "V.26 ter",
        V27 = 0x18 "V.27",
        V27_BIS = 0x19 "V.27 bis",
        V27_TER = 0x1a "V.27 ter",
        V29 = 0x1b "V.29",
        V32 = 0x1c "V.32",
        V34 = 0x1e "V.34",
    }
}

named_code! {
    /// Low layer compatibility, octet 6: the layer 2 protocol.
    Layer2, 31 {
        ISO_1745 = 0x01 "ISO 1745",
        Q921 = 0x02 "Q.921",
        X25_LINK = 0x06 "X.25 link layer",
        X25_MULTILINK = 0x07 "X.25 multilink",
        T71 = 0x08 "T.71",
        HDLC_ARM = 0x09 "HDLC ARM",
        HDLC_NRM = 0x0a "HDLC NRM",
        HDLC_ABM = 0x0b "HDLC ABM",
        LAN_LLC = 0x0c "LAN logical link control",
        X75 = 0x0d "X.75",
        Q922 = 0x0e "Q.922",
        Q922_CORE = 0x0f "Q.922 core",
        USER_SPECIFIED = 0x10 "user specified",
        ISO_7776 = 0x11 "ISO 7776",
    }
}

named_code! {
    /// Low layer compatibility, octet 7: the layer 3 protocol.
    Layer3, 31 {
        Q931 = 0x02 "Q.931",
        X25_PACKET = 0x06 "X.25 packet layer",
        ISO_8208 = 0x07 "ISO 8208",
        X223 = 0x08 "X.223",
        ISO_8473 = 0x09 "ISO 8473",
        T70 = 0x0a "T.70",
        TR_9577 = 0x0b "ISO TR 9577",
        USER_SPECIFIED = 0x10 "user specified",
    }
}

named_code! {
    /// Low layer compatibility, octets 6a and 7a: the sequence numbering.
    OperationMode, 3 {
        NORMAL = 0x01 "normal",
        EXTENDED = 0x02 "extended",
    }
}
