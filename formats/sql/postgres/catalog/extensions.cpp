#include "formats/sql/postgres/catalog/extensions.h"

namespace migrascope::sql::postgres {
namespace {

const QMap<QString, QStringList> &knownExtensions()
{
    static const QMap<QString, QStringList> contents{
        {"btree_gin", {}},
        {"btree_gist", {}},
        {"bloom", {}},
        {"citext", {"citext"}},
        {"cube", {"cube"}},
        {"dblink", {}},
        {"earthdistance", {"earth"}},
        {"fuzzystrmatch", {}},
        {"hstore", {"hstore"}},
        {"intarray", {"query_int"}},
        {"isn", {"ean13", "isbn", "isbn13", "ismn", "ismn13", "issn", "issn13", "upc"}},
        {"lo", {"lo", "lo_manage"}},
        {"ltree", {"ltree", "lquery", "ltxtquery"}},
        {"moddatetime", {"moddatetime"}},
        {"pg_stat_statements", {}},
        {"pg_trgm", {}},
        {"pgcrypto", {}},
        {"plpgsql", {}},
        {"postgres_fdw", {}},
        {"seg", {"seg"}},
        {"tablefunc", {}},
        {"unaccent", {}},
        {"uuid-ossp", {}},
        {"postgis",
         {"geometry", "geography", "box2d", "box3d", "spheroid", "geometry_dump", "spatial_ref_sys", "geometry_columns",
          "geography_columns"}},
        {"vector", {"vector", "halfvec", "sparsevec"}},
    };
    return contents;
}

} // namespace

QString extensionProviding(const QString &name)
{
    for (auto extension = knownExtensions().begin(); extension != knownExtensions().end(); ++extension) {
        if (extension->contains(name))
            return extension.key();
    }
    return {};
}

NamedObjectPtr installedExtension(const Schema &schema, const QString &extension)
{
    return schema.objects(NamedObject::Kind::Extension, {}, extension).value(0);
}

QString unreadExtension(const Schema &schema)
{
    for (const NamedObjectPtr &object : schema.objects()) {
        if (object->kind == NamedObject::Kind::Extension && !knownExtensions().contains(object->name))
            return object->name;
    }
    return {};
}

bool isExtensionDdlFunction(const QString &name)
{
    static const QStringList names{"addgeometrycolumn", "dropgeometrycolumn", "dropgeometrytable", "updategeometrysrid",
                                   "create_hypertable", "create_parent",      "dblink_exec"};
    return names.contains(name);
}

} // namespace migrascope::sql::postgres
