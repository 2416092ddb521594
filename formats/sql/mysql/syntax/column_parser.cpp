#include "formats/sql/mysql/syntax/grammar.h"

namespace migrascope::sql::mysql {
namespace {

class ColumnParser {
public:
    ColumnParser(Cursor &in, TableChanges &changes) : m_in(in), m_changes(changes), m_start(in.position()) {}

    void parse(bool isConditional)
    {
        m_column.isConditional = isConditional;
        m_column.name = m_in.qualifiedName();
        if (m_in.atAny({",", ")"}))
            m_in.fail(Tr::tr("Column \"%1\" has no type").arg(m_column.name.text));
        if (m_in.at("serial"))
            makeSerial();
        parseType(m_in, m_column);
        while (parseValueAttribute() || parseTextAttribute() || parseKeyAttribute() || parseStorageAttribute()) {
        }
        if (m_in.peek().isName() && !m_in.at("after") && m_in.atName() && isTypeName(m_in.peek(1)))
            m_in.fail(Tr::tr("A comma is missing before \"%1\"").arg(m_in.peek().value()));
        m_column.span = m_in.spanFrom(m_start);
        addKey();
        m_changes.columns.push_back(std::move(m_column));
    }

private:
    void makeSerial()
    {
        m_column.nullable = false;
        m_column.properties.insert("auto_increment", {});
        m_key = m_key.value_or(IndexSpec::Kind::Unique);
    }

    /// However often a column says PRIMARY KEY or UNIQUE, it gets one index.
    void addKey()
    {
        if (!m_key)
            return;
        const IndexSpec index{
            .kind = *m_key, .parts = {{m_column.name}}, .isConditional = m_column.isConditional, .span = m_column.span};
        m_changes.indexes.insert(m_changes.indexes.begin() + m_firstIndex, index);
    }

    bool parseValueAttribute()
    {
        if (m_in.accept("not null")) {
            m_column.nullable = false;
            m_in.accept("enable");
        } else if (m_in.accept("null")) {
            m_column.nullable = true;
        } else if (m_in.accept("default")) {
            m_column.defaultValue = parseDefault(m_in);
        } else if (m_in.accept("on update")) {
            m_column.properties.insert("on update", parseDefault(m_in).text);
        } else if (m_in.accept("auto_increment")) {
            m_column.properties.insert("auto_increment", {});
            m_column.nullable = false;
        } else if (m_in.accept("serial default value")) {
            makeSerial();
        } else if (!m_in.acceptAny({"generated always as", "as"}).isEmpty()) {
            m_column.generated = parseBracketedFormula(m_in);
            if (const QString storage = m_in.acceptAny({"virtual", "stored", "persistent"});
                !storage.isEmpty() && storage != "virtual")
                m_column.properties.insert("stored", {});
        } else {
            return false;
        }
        return true;
    }

    bool parseTextAttribute()
    {
        static const QHash<QString, QString> shorthands{{"ascii", "latin1"}, {"unicode", "ucs2"}, {"byte", "binary"}};
        if (!m_in.acceptAny({"character set", "char set", "charset"}).isEmpty())
            m_column.characterSet = m_in.word();
        else if (m_in.accept("collate"))
            m_column.collation = m_in.word();
        else if (m_in.atAny({"ascii", "unicode", "byte"}))
            m_column.characterSet = shorthands.value(m_in.word());
        else if (m_in.accept("binary"))
            m_column.collation = "_bin";
        else if (m_in.accept("comment"))
            m_column.comment = m_in.string();
        else
            return false;
        return true;
    }

    bool parseKeyAttribute()
    {
        const size_t start = m_in.position();
        Name name;
        if (m_in.accept("constraint") && m_in.atName())
            name = m_in.name();
        if (!m_in.acceptAny({"primary key", "key"}).isEmpty()) {
            m_key = IndexSpec::Kind::Primary;
        } else if (!m_in.acceptAny({"unique key", "unique"}).isEmpty()) {
            m_key = m_key.value_or(IndexSpec::Kind::Unique);
        } else if (m_in.at("check")) {
            parseCheck(m_in, {.name = name, .column = m_column.name.text}, m_changes);
        } else if (m_in.at("references")) {
            parseReference(m_in, {.name = name, .columns = {m_column.name}, .isInline = true}, start, m_changes);
        } else {
            m_in.moveTo(start);
            return false;
        }
        return true;
    }

    bool parseStorageAttribute()
    {
        if (m_in.accept("invisible")) {
            m_column.properties.insert("invisible", {});
        } else if (m_in.atAny({"srid", "column_format", "storage", "engine_attribute", "secondary_engine_attribute",
                               "ref_system_id"})) {
            const QString attribute = m_in.word();
            m_in.accept("=");
            m_column.properties.insert(attribute, m_in.word());
        } else if (m_in.accept("compressed")) {
            m_column.properties.insert("compressed", m_in.accept("=") ? m_in.word() : QString());
        } else {
            return !m_in.acceptAny({"visible", "not secondary", "with system versioning", "without system versioning"})
                        .isEmpty();
        }
        return true;
    }

    Cursor &m_in;
    TableChanges &m_changes;
    size_t m_start;
    qsizetype m_firstIndex = std::ssize(m_changes.indexes);
    ColumnSpec m_column;
    std::optional<IndexSpec::Kind> m_key;
};

} // namespace

Formula parseDefault(Cursor &in)
{
    const size_t start = in.position();
    const bool isNow = in.atAny({"current_timestamp", "now (", "localtime", "localtimestamp"});
    // COLLATE after a default belongs to the column.
    Cursor rest = in;
    while (!rest.atEnd() && !rest.atAny({"collate", ",", ")"})) {
        if (rest.at("("))
            rest.takeBrackets();
        else
            rest.next();
    }
    Cursor value = Cursor(in).takeUntil(rest.position());
    Expression tree = parseOperand(value);
    in.moveTo(value.position());
    QString text = in.textFrom(start);
    if (isNow)
        text = tree.operands.empty() ? "CURRENT_TIMESTAMP" : "CURRENT_TIMESTAMP(" + tree.operands[0].name.text + ')';
    else if (tree.kind == Expression::Kind::String)
        text = quoted(tree.name.text);
    else if (tree.kind == Expression::Kind::Number)
        text = tree.name.text;
    return {text, std::move(tree), in.spanFrom(start)};
}

void parseColumn(Cursor &in, TableChanges &changes, bool isConditional)
{
    ColumnParser(in, changes).parse(isConditional);
}

} // namespace migrascope::sql::mysql
