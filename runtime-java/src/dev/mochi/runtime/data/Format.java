package dev.mochi.runtime.data;

import java.util.Locale;

enum Format {
    CSV, TSV, JSON, JSONL, YAML;

    /** The format with this name or file extension, or null. */
    static Format named(String name) {
        return switch (name.toLowerCase(Locale.ROOT)) {
            case "csv" -> CSV;
            case "tsv", "tab" -> TSV;
            case "json" -> JSON;
            case "jsonl", "ndjson" -> JSONL;
            case "yaml", "yml" -> YAML;
            default -> null;
        };
    }

    boolean isTable() {
        return this == CSV || this == TSV;
    }

    char delimiter() {
        return this == TSV ? '\t' : ',';
    }
}
