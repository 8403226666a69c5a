//! The numbers of ISUP messages and parameters.

named_code! {
    /// The message type octet (Q.763). Its name is the usual abbreviation.
    MessageType, 255 {
        IAM = 0x01 "IAM",
        SAM = 0x02 "SAM",
        INR = 0x03 "INR",
        INF = 0x04 "INF",
        COT = 0x05 "COT",
        ACM = 0x06 "ACM",
        CON = 0x07 "CON",
        FOT = 0x08 "FOT",
        ANM = 0x09 "ANM",
        REL = 0x0c "REL",
        SUS = 0x0d "SUS",
        RES = 0x0e "RES",
        RLC = 0x10 "RLC",
        CCR = 0x11 "CCR",
        RSC = 0x12 "RSC",
        BLO = 0x13 "BLO",
        UBL = 0x14 "UBL",
        BLA = 0x15 "BLA",
        UBA = 0x16 "UBA",
        GRS = 0x17 "GRS",
        CGB = 0x18 "CGB",
        CGU = 0x19 "CGU",
        CGBA = 0x1a "CGBA",
        CGUA = 0x1b "CGUA",
        FAR = 0x1f "FAR",
        FAA = 0x20 "FAA",
        FRJ = 0x21 "FRJ",
        LPA = 0x24 "LPA",
        PAM = 0x28 "PAM",
        GRA = 0x29 "GRA",
        CQM = 0x2a "CQM",
        CQR = 0x2b "CQR",
        CPG = 0x2c "CPG",
        USR = 0x2d "USR",
        UCIC = 0x2e "UCIC",
        CFN = 0x2f "CFN",
        OLM = 0x30 "OLM",
        CRG = 0x31 "CRG",
        NRM = 0x32 "NRM",
        FAC = 0x33 "FAC",
        UPT = 0x34 "UPT",
        UPA = 0x35 "UPA",
        IDR = 0x36 "IDR",
        IRS = 0x37 "IRS",
        SGM = 0x38 "SGM",
        LOP = 0x40 "LOP",
        APM = 0x41 "APM",
        PRI = 0x42 "PRI",
        SDN = 0x43 "SDN",
    }
}

named_code! {
    /// The code of an optional parameter (Q.763). Those that a release may carry have names.
    ParameterCode, 255 {
        CALL_REFERENCE = 0x01 "Call reference",
        ACCESS_TRANSPORT = 0x03 "Access transport",
        REDIRECTION_NUMBER = 0x0c "Redirection number",
        CAUSE_INDICATORS = 0x12 "Cause indicators",
        REDIRECTION_INFORMATION = 0x13 "Redirection information",
        SIGNALLING_POINT_CODE = 0x1e "Signalling point code",
        USER_TO_USER_INFORMATION = 0x20 "User-to-user information",
        AUTOMATIC_CONGESTION_LEVEL = 0x27 "Automatic congestion level",
        OPTIONAL_BACKWARD_CALL_INDICATORS = 0x29 "Optional backward call indicators",
        USER_TO_USER_INDICATORS = 0x2a "User-to-user indicators",
        ACCESS_DELIVERY_INFORMATION = 0x2e "Access delivery information",
        NETWORK_SPECIFIC_FACILITY = 0x2f "Network specific facility",
        REMOTE_OPERATIONS = 0x32 "Remote operations",
        PARAMETER_COMPATIBILITY_INFORMATION = 0x39 "Parameter compatibility information",
        REDIRECTION_NUMBER_RESTRICTION = 0x40 "Redirection number restriction",
        DISPLAY_INFORMATION = 0x73 "Display information",
        REDIRECT_COUNTER = 0x77 "Redirect counter",
        HTR_INFORMATION = 0x82 "HTR information",
        REDIRECT_BACKWARD_INFORMATION = 0x8c "Redirect backward information",
    }
}

named_code! {
    /// Backward call indicators, bits 4-3: the called party's status (Q.763).
    CalledPartyStatus, 3 {
        NO_INDICATION = 0x00 "no indication",
        SUBSCRIBER_FREE = 0x01 "subscriber free",
        CONNECT_WHEN_FREE = 0x02 "connect when free",
    }
}

named_code! {
    /// Event information, bits 7-1: what a CPG reports (Q.763).
    ProgressEvent, 127 {
        ALERTING = 0x01 "alerting",
        PROGRESS = 0x02 "progress",
        IN_BAND = 0x03 "in-band information available",
        FORWARDED_ON_BUSY = 0x04 "forwarded on busy",
        FORWARDED_ON_NO_REPLY = 0x05 "forwarded on no reply",
        FORWARDED_UNCONDITIONALLY = 0x06 "forwarded unconditionally",
    }
}

named_code! {
    /// Why a CGB blocks its circuits (Q.763).
    Supervision, 3 {
        MAINTENANCE = 0x00 "maintenance",
        HARDWARE_FAILURE = 0x01 "hardware failure",
        NATIONAL = 0x02 "national use",
    }
}

named_code! {
    /// The Automatic congestion level of a REL (Q.763).
    CongestionLevel, 255 {
        LEVEL_1 = 0x01 "congestion level 1 exceeded",
        LEVEL_2 = 0x02 "congestion level 2 exceeded",
    }
}

named_code! {
    /// The first octet of User-to-user information (Q.931).
    UserProtocol, 255 {
        USER_SPECIFIC = 0x00 "user specific",
        OSI = 0x01 "OSI",
        X244 = 0x02 "X.244",
        IA5 = 0x04 "IA5 characters",
        ASN1 = 0x05 "ASN.1",
        V120 = 0x07 "V.120",
        Q931 = 0x08 "Q.931",
    }
}

named_code! {
    /// The nature of address of a [`Number`](super::Number) (Q.763).
    NatureOfAddress, 127 {
        SUBSCRIBER = 0x01 "subscriber number",
        UNKNOWN = 0x02 "unknown",
        NATIONAL = 0x03 "national number",
        INTERNATIONAL = 0x04 "international number",
        NETWORK_SPECIFIC = 0x05 "network specific",
    }
}

named_code! {
    /// The numbering plan of a [`Number`](super::Number) (Q.763).
    NumberingPlan, 7 {
        E164 = 0x01 "E.164",
        X121 = 0x03 "X.121",
        F69 = 0x04 "F.69",
        PRIVATE = 0x05 "private",
    }
}

named_code! {
    /// Whether the condition in a diagnostic will pass (Q.850).
    Permanence, 3 {
        UNKNOWN = 0x00 "unknown",
        PERMANENT = 0x01 "permanent",
        TRANSIENT = 0x02 "transient",
    }
}

named_code! {
    /// Why a call was rejected, in the diagnostic of cause 21 (Q.850).
    Rejection, 31 {
        USER_SPECIFIC = 0x00 "user specific",
        ELEMENT_MISSING = 0x01 "element missing",
        CONTENTS_INSUFFICIENT = 0x02 "element contents not sufficient",
    }
}
