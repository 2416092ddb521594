#include "formats/depot/package/definition_reader.h"

#include "formats/depot/package/node_checks.h"
#include "formats/depot/package/property_reader.h"
#include "formats/document/map_reader.h"
#include "models/source/suggestion.h"
#include "models/source/tr.h"

namespace migrascope::depot {

namespace {

class DefinitionReader {
public:
    DefinitionReader(const Node &node, Diagnostics &sink)
        : m_node(node),
          m_sink(sink),
          m_reader(node, Tr::tr("the schema \"%1\"").arg(node.key), sink),
          m_definition{
              .name = node.key, .nameSpan = node.keySpan, .span = spanWithKey(node), .versionSpan = node.keySpan}
    {
    }

    Definition read()
    {
        checkName(m_node);
        readKind();
        readVersion();
        readParents();
        readProperties();
        readValues();
        const Node &sql = m_reader.optional("sql", Node::Kind::Text);
        m_definition.sql = sql.text.trimmed();
        m_definition.sqlSpan = sql.span;
        m_definition.materialized = m_reader.optional("materialized", Node::Kind::Boolean).boolean;
        m_definition.description = m_reader.optional("description").text;
        readTableType();
        keepTheRest();
        return m_definition;
    }

private:
    void checkName(const Node &named)
    {
        const QStringList parts = named.key.split(u'.');
        if (parts.contains(QString()))
            m_sink << Diagnostic::error(rule::invalidName, named.keySpan,
                                        Tr::tr("The name \"%1\" has an empty part").arg(named.key));
        else if (named.key.contains("__") || parts.last() == u"this")
            m_sink << Diagnostic::error(rule::invalidName, named.keySpan,
                                        Tr::tr("The name \"%1\" is reserved").arg(named.key),
                                        Tr::tr("A name cannot be \"this\" or contain two underscores in a row."));
    }

    void readKind()
    {
        const Node &type = m_reader.optional("type", Node::Kind::Text);
        if (!type.exists())
            return;
        m_definition.kind = kindFromSpelling(type.text);
        if (m_definition.kind == Definition::Kind::Unknown)
            m_sink << Diagnostic::warning(rule::invalidSchema, type.span,
                                          Tr::tr("\"%1\" is not a known kind of schema").arg(type.text),
                                          suggestWord(type.text, kindSpellings()));
        // The other spellings are told by the kind of table or object that they become.
        static const QStringList worthKeeping{"record", "query", "interface"};
        if (m_definition.kind == Definition::Kind::Unknown || worthKeeping.contains(type.text))
            m_definition.attributes.insert("type", type.text);
    }

    void readVersion()
    {
        const Node &version = m_reader.optional("version", Node::Kind::Integer);
        if (!version.exists())
            return;
        m_definition.versionSpan = version.span;
        if (version.integer >= 1)
            m_definition.version = version.integer;
        else
            m_sink << Diagnostic::error(rule::invalidSchema, version.span, Tr::tr("A version must be 1 or more"),
                                        Tr::tr("Version 0 stands for a schema that does not exist."));
    }

    void readParents()
    {
        const Node &variant = m_reader.optional("extends");
        const Node &standard = m_reader.optional("extend");
        if (variant.exists())
            m_sink << Diagnostic::warning(rule::invalidStructure, variant.keySpan,
                                          Tr::tr("Depot spells this key \"extend\""),
                                          m_node["extend"].exists() ? Advice() : suggestWord(variant.key, {"extend"}));
        const Node &parents = standard.exists() ? standard : variant;
        for (const Node &parent : parents.isList() ? parents.children : std::vector{parents}) {
            if (parent.isText())
                m_definition.parents.append({parent.text, parent.span});
            else if (parent.exists())
                m_sink << Diagnostic::error(rule::invalidStructure, parent.span,
                                            Tr::tr("A parent must be the name of a schema"));
        }
    }

    void readProperties()
    {
        const bool hasBuiltIns =
            m_definition.kind == Definition::Kind::Object || m_definition.kind == Definition::Kind::Interface;
        for (const Node *child : distinctChildren(m_reader.optional("properties", Node::Kind::Map), m_sink)) {
            checkName(*child);
            if (hasBuiltIns && builtInFields().contains(child->key))
                m_sink << Diagnostic::error(rule::invalidName, child->keySpan,
                                            Tr::tr("Every object already has the field \"%1\"").arg(child->key),
                                            Tr::tr("Give the property another name."));
            else
                m_definition.properties << readProperty(*child, m_sink);
        }
    }

    void readValues()
    {
        const Node &values = m_definition.kind == Definition::Kind::Enum ? m_reader.required("values", Node::Kind::List)
                                                                         : m_reader.optional("values");
        for (const Node &value : values.children) {
            if (value.isScalar())
                m_definition.values << value.text;
            else
                m_sink << Diagnostic::error(rule::invalidSchema, value.span, Tr::tr("An enum's value must be text"));
        }
    }

    void readTableType()
    {
        const Node &extensions = m_reader.optional("extensions", Node::Kind::Map);
        const Node &dotted = extensions["snowflake.sql.tableType"];
        m_definition.tableType =
            (dotted.exists() ? dotted : extensions["snowflake"]["sql"]["tableType"]).text.toUpper();
    }

    void keepTheRest()
    {
        for (const char *key : {"history", "id", "concrete", "readonly", "indexes", "links", "transients",
                                "constraints", "permissions", "expand", "bucket"})
            m_reader.optional(key);
        // The keys of these kinds are not published.
        using enum Definition::Kind;
        if (m_definition.kind != Sequence && m_definition.kind != Function && m_definition.kind != Unknown)
            m_reader.reportUnknownKeys(Severity::Warning);

        static const QStringList interpreted{"type", "version",      "properties", "values",
                                             "sql",  "materialized", "description"};
        for (const Node *child : distinctChildren(m_node, m_sink)) {
            if (!interpreted.contains(child->key))
                m_definition.attributes.insert(child->key, attributeText(*child));
        }
    }

    const Node &m_node;
    Diagnostics &m_sink;
    MapReader m_reader;
    Definition m_definition;
};

} // namespace

Definition readDefinition(const Node &node, Diagnostics &sink)
{
    Diagnostics problems;
    Definition definition = DefinitionReader(node, problems).read();
    definition.flawed = hasErrors(problems);
    sink << problems;
    return definition;
}

} // namespace migrascope::depot
