#include "formats/revisium/authoring/field_types.h"

#include "formats/revisium/authoring/entry_editing.h"
#include "formats/revisium/schema/keywords.h"
#include "formats/revisium/schema/server_check.h"

namespace migrascope::revisium {

QStringList fieldTypes(Spelling spelling)
{
    QStringList types = spelling == Spelling::Released ? serverWords("type") : draftTypes();
    types.removeOne("null");
    for (const QString &reference : systemSchemaReferences())
        types << systemSchemaName(reference);
    return types;
}

Node newField(const QString &type, Spelling spelling)
{
    for (const QString &reference : systemSchemaReferences()) {
        if (systemSchemaName(reference) == type)
            return mapNode({{"$ref", textNode(reference)}});
    }
    Node field = mapNode({{"type", textNode(type)}});
    setMember(field, "default", zeroOf(type));
    if (type == u"array")
        setMember(field, "items", newField("string", spelling));
    if (type == u"object") {
        setMember(field, "required", listNode());
        setMember(field, "properties", mapNode());
        if (spelling == Spelling::Released)
            setMember(field, "additionalProperties", flagNode(false));
    }
    return field;
}

Node newFormula(const QString &expression)
{
    return mapNode({{"version", Node{.kind = Node::Kind::Integer, .integer = 1, .real = 1}},
                    {"expression", textNode(expression)}});
}

Node zeroOf(const QString &type)
{
    if (type == u"number" || type == u"integer")
        return makeNode(Node::Kind::Integer, {}, "0");
    return type == u"string" ? textNode({}) : type == u"boolean" ? flagNode(false) : Node();
}

} // namespace migrascope::revisium
