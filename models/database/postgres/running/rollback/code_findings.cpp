#include "models/database/postgres/running/rollback/code_findings.h"

#include "models/database/postgres/running/rollback/code_tokens.h"

#include <QRegularExpression>

namespace migrascope::database::postgres {
namespace {

constexpr int deepestStrings = 8;

class CodeReader {
public:
    CodeReader(const QString &code, CodeFindings::Kind kind, int depth)
        : m_tokens(tokensOfCode(code)), m_isBody(kind == CodeFindings::Kind::Body)
    {
        for (; m_at < m_tokens.size(); ++m_at) {
            if (peek(0).isName())
                readName();
            if (peek(0).kind == CodeToken::Kind::Word)
                readKeyword();
            if (peek(0).is({";"}))
                m_creates = m_createsTrigger = false;
        }
        // Where such a string ends depends on a setting, and on whether it continues an E'' string.
        if (m_isBody && code.contains(R"(\')"))
            hide(R"(\')");
        if (m_isBody && m_definesView && !m_catalog.isEmpty())
            hide(m_catalog);
        if (!m_found.opacity.isEmpty() && depth < deepestStrings)
            readStrings(depth);
    }

    const CodeFindings &findings() const { return m_found; }

private:
    CodeToken peek(qsizetype ahead) const { return m_tokens.value(m_at + ahead); }
    void hide(const QString &words) { m_found.opacity = m_found.opacity.isEmpty() ? words : m_found.opacity; }
    void escape(const QString &words) { m_found.escape = m_found.escape.isEmpty() ? words : m_found.escape; }
    QString phrase() const { return (peek(0).text + ' ' + peek(1).text).toUpper(); }

    /// A string that is a whole argument and means what it spells.
    bool isPlainArgument(qsizetype ahead) const
    {
        const bool isCast = peek(ahead + 1).is({":"}) && peek(ahead + 3).is({"regclass", "text"});
        return peek(ahead).kind == CodeToken::Kind::String && !peek(ahead).text.contains('\\') &&
               peek(ahead + (isCast ? 4 : 1)).is({",", ")"});
    }

    void readName()
    {
        static const QRegularExpression escaping(escapingNamesPattern());
        static const QStringList runningText{"query_to_xml",
                                             "query_to_xmlschema",
                                             "query_to_xml_and_xmlschema",
                                             "schema_to_xml",
                                             "schema_to_xml_and_xmlschema",
                                             "table_to_xml",
                                             "table_to_xml_and_xmlschema",
                                             "database_to_xml",
                                             "database_to_xml_and_xmlschema",
                                             "ts_stat",
                                             "ts_rewrite",
                                             "connectby"};
        const QString name = peek(0).text;
        m_found.names << name;
        if (escaping.match(name).hasMatch())
            escape(name);
        if (runningText.contains(name) || name.startsWith("crosstab"))
            hide(name);
        if (name == u"nextval" || name == u"setval")
            readSequenceCall();
        if (name == u"set_config") {
            const QString setting = peek(2).text.toLower();
            m_found.names << setting;
            if (!isPlainArgument(2) || (m_isBody && setting == u"client_encoding"))
                hide(name);
            else if (escaping.match(setting).hasMatch())
                escape(setting);
        }
        if (name.startsWith("pg_") && name != u"pg_catalog" && name != u"pg_temp")
            readCatalogName();
    }

    /// Whoever writes to the catalog can turn any name into any code.
    void readCatalogName()
    {
        qsizetype before = -1;
        while (peek(before).is({".", "(", "only"}) || (peek(before).isName() && peek(before + 1).is({"."})))
            --before;
        if (peek(before).is({"update", "into"}) || (peek(before).is({"from"}) && peek(before - 1).is({"delete"})))
            hide(peek(0).text);
        if (!peek(1).is({"("}))
            m_catalog = peek(0).text;
    }

    void readSequenceCall()
    {
        m_found.setsSequence = m_found.setsSequence || peek(0).text == u"setval";
        const qsizetype inner = peek(2).is({"pg_catalog"}) ? 4 : 2;
        const bool isSerial = peek(inner).is({"pg_get_serial_sequence"}) && isPlainArgument(inner + 2) &&
                              isPlainArgument(inner + 4) && peek(inner + 6).is({",", ")"});
        const qsizetype argument = isSerial ? inner + 2 : 2;
        const QList<CodeToken> parts = tokensOfCode(peek(argument).text);
        const bool isName = !parts.isEmpty() && parts.first().isName() && parts.last().isName() &&
                            (parts.size() == 1 || (parts.size() == 3 && parts[1].is({"."})));
        if (!peek(1).is({"("}) || !isPlainArgument(argument) || !isName) {
            m_found.movesUnnamedSequence = true;
            return;
        }
        m_found.names << parts.first().text << parts.last().text;
        if (isSerial)
            m_found.serialTables << parts.last().text;
    }

    void readKeyword()
    {
        const CodeToken word = peek(0);
        const bool leads = m_at == 0 || (m_isBody && peek(-1).is({";", "begin", "then", "else", "loop", ">"}));
        m_creates = m_creates || word.is({"create"});
        m_createsTrigger = m_createsTrigger || (m_creates && word.is({"trigger"}));
        m_definesView = m_definesView || word.is({"view", "rule"});
        m_found.writes = m_found.writes || word.is({"insert", "update", "delete", "merge", "truncate", "copy"});

        // The grammar tells which COPY, at the top, has a file.
        if (leads &&
            (word.is({"load", "checkpoint", "import"}) || (m_isBody && word.is({"copy", "analyze", "analyse"}))))
            escape(word.text.toUpper());
        if (word.is({"create", "alter", "drop"}) && peek(1).is({"subscription", "system", "server"}))
            escape(phrase());
        if (word.is({"foreign"}) && peek(1).is({"table", "data"}) && peek(-1).is({"create", "alter"}))
            escape(phrase());
        if (word.is({"create", "replace", "alter", "trusted", "procedural"}) && peek(1).is({"language"}))
            escape(phrase());
        if (word.is({"create", "alter"}) && peek(1).is({"extension"})) {
            const QString name = peek(peek(2).is({"if"}) ? 5 : 2).text;
            if (!containedExtensions().contains(name))
                m_found.extensions << name;
            else if (word.is({"alter"}))
                hide(phrase());
        }
        readHidingKeyword(word, leads);
    }

    void readHidingKeyword(const CodeToken &word, bool leads)
    {
        if (word.is({"u"}) && peek(1).is({"&"}) && peek(2).kind == CodeToken::Kind::QuotedName)
            hide("U&");
        // These may name their functions in strings, and are then called without that name.
        if (word.is({"create", "replace", "alter"}) && peek(1).is({"operator", "aggregate"}) &&
            std::ranges::count(m_tokens, CodeToken::Kind::String, &CodeToken::kind) > 0)
            hide(phrase());
        // These could get code into the built-ins, and so into our own queries.
        if (word.is({"create"}) && peek(1).is({"cast"}))
            hide(phrase());
        if (word.is({"create", "replace", "alter", "set", "recursive"}) && peek(1).isName() &&
            isSystemSchema(peek(2).text) && (!word.is({"set"}) || peek(1).is({"schema"})))
            hide(peek(2).text);
        if (!m_isBody)
            return;
        const bool firesTrigger = m_createsTrigger && peek(1).is({"function", "procedure"});
        if (word.is({"execute"}) && !firesTrigger && !peek(1).is({"on", ","}))
            hide("EXECUTE");
        if (word.is({"create", "replace"}) && peek(1).is({"function", "procedure", "operator", "aggregate"}))
            hide("CREATE " + peek(1).text.toUpper());
        if (leads && word.is({"do"}))
            hide("DO");
        if (word.is({"client_encoding"}) || (word.is({"set", "local", "session"}) && peek(1).is({"names"})))
            hide("client_encoding");
    }

    /// What is run unseen mostly stands in them.
    void readStrings(int depth)
    {
        for (const CodeToken &token : std::as_const(m_tokens)) {
            if (token.kind != CodeToken::Kind::String)
                continue;
            const CodeFindings inner = CodeReader(token.text, CodeFindings::Kind::Body, depth + 1).findings();
            escape(inner.escape);
            m_found.extensions << inner.extensions;
        }
    }

    QList<CodeToken> m_tokens;
    bool m_isBody;
    qsizetype m_at = 0;
    bool m_creates = false;
    bool m_createsTrigger = false;
    bool m_definesView = false;
    QString m_catalog;
    CodeFindings m_found;
};

} // namespace

CodeFindings CodeFindings::of(const QString &code, Kind kind)
{
    return CodeReader(code, kind, 0).findings();
}

bool isSystemSchema(const QString &name)
{
    return name == u"pg_catalog" || name == u"information_schema";
}

QString escapingNamesPattern()
{
    return "^(lo_(import|export)$|pg_(terminate|cancel)_backend|pg_stat_(reset|statements_reset|file)"
           "|pg_(create|copy)_(physical|logical|restore)|pg_(drop|sync)_replication_slot|pg_replication_slot_advance"
           "|pg_replication_origin_|pg_logical_|pg_backup_|pg_(start|stop)_backup|pg_switch_wal|pg_promote"
           "|pg_wal_replay_|pg_reload_conf|pg_rotate_logfile|pg_log_|pg_read_(binary_)?file|pg_ls_|pg_file_"
           "|pg_logdir_ls|pg_hba_file_rules|pg_ident_file_mappings|pg_show_all_file_settings|binary_upgrade_"
           "|brin_(de)?summarize_|gin_clean_pending_list|(allow_system_table_mods|zero_damaged_pages"
           "|ignore_checksum_failure|dynamic_library_path|extension_control_path|extension_destdir|jit_dump_bitcode)$)";
}

const QStringList &containedExtensions()
{
    static const QStringList names{"bloom",
                                   "btree_gin",
                                   "btree_gist",
                                   "citext",
                                   "cube",
                                   "dict_int",
                                   "earthdistance",
                                   "fuzzystrmatch",
                                   "hstore",
                                   "intarray",
                                   "isn",
                                   "lo",
                                   "ltree",
                                   "moddatetime",
                                   "pg_stat_statements",
                                   "pg_trgm",
                                   "pgcrypto",
                                   "plpgsql",
                                   "postgis",
                                   "seg",
                                   "tablefunc",
                                   "tsm_system_rows",
                                   "tsm_system_time",
                                   "unaccent",
                                   "uuid-ossp",
                                   "vector"};
    return names;
}

} // namespace migrascope::database::postgres
