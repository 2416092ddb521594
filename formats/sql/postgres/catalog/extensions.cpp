#include "formats/sql/postgres/catalog/extensions.h"

#include "formats/sql/postgres/syntax/identifiers.h"

namespace migrascope::sql::postgres {
namespace {

ExtensionContents withTypes(const QString &types, const QString &relations = {}, const QString &functions = {})
{
    return {wordsOf(types), wordsOf(relations), wordsOf(functions)};
}

ExtensionContents withOnlyFunctions(const QString &functions)
{
    return {.functions = wordsOf(functions), .listsAllFunctions = true};
}

const QMap<QString, ExtensionContents> &knownExtensions()
{
    static const QMap<QString, ExtensionContents> contents{
        {"bloom", {}},
        {"btree_gin", {}},
        {"btree_gist", {}},
        {"citext", withTypes("citext")},
        {"cube", withTypes("cube")},
        {"dblink", withTypes("dblink_pkey_results")},
        {"earthdistance", withTypes("earth")},
        {"fuzzystrmatch", {}},
        {"hstore", withTypes("hstore")},
        {"intarray", withTypes("query_int")},
        {"isn", withTypes("ean13 isbn isbn13 ismn ismn13 issn issn13 upc")},
        {"lo", withTypes("lo", {}, "lo_manage")},
        {"ltree", withTypes("ltree lquery ltxtquery")},
        {"moddatetime", withOnlyFunctions("moddatetime")},
        {"pg_partman", withTypes({}, "part_config part_config_sub")},
        {"pg_stat_statements", withTypes({}, "pg_stat_statements pg_stat_statements_info")},
        {"pg_trgm", withTypes({}, {}, "gin_trgm_ops gist_trgm_ops similarity word_similarity strict_word_similarity")},
        {"pgcrypto", withOnlyFunctions("armor crypt dearmor decrypt decrypt_iv digest encrypt encrypt_iv fips_mode "
                                       "gen_random_bytes gen_salt hmac pgp_armor_headers pgp_key_id pgp_pub_decrypt "
                                       "pgp_pub_decrypt_bytea pgp_pub_encrypt pgp_pub_encrypt_bytea pgp_sym_decrypt "
                                       "pgp_sym_decrypt_bytea pgp_sym_encrypt pgp_sym_encrypt_bytea")},
        {"postgis", withTypes("geometry geography box2d box3d spheroid geometry_dump valid_detail",
                              "spatial_ref_sys geometry_columns geography_columns", "postgis_cache_bbox")},
        {"postgres_fdw", {}},
        {"seg", withTypes("seg")},
        {"tablefunc", withTypes("tablefunc_crosstab_2 tablefunc_crosstab_3 tablefunc_crosstab_4")},
        {"unaccent", withOnlyFunctions("unaccent")},
        {"uuid-ossp", withOnlyFunctions("uuid_generate_v1 uuid_generate_v1mc uuid_generate_v3 uuid_generate_v4 "
                                        "uuid_generate_v5 uuid_nil uuid_ns_dns uuid_ns_oid uuid_ns_url uuid_ns_x500")},
        {"vector", withTypes("vector halfvec sparsevec")},
    };
    return contents;
}

} // namespace

const ExtensionContents *contentsOf(const QString &extension)
{
    const auto found = knownExtensions().constFind(extension);
    return found == knownExtensions().cend() ? nullptr : &*found;
}

QString extensionProviding(const QString &name)
{
    for (auto each = knownExtensions().begin(); each != knownExtensions().end(); ++each) {
        if (each->types.contains(name) || each->relations.contains(name) || each->functions.contains(name))
            return each.key();
    }
    return name.startsWith("st_") ? "postgis" : QString();
}

QStringList prerequisitesOf(const QString &extension)
{
    static const QHash<QString, QStringList> prerequisites{{"earthdistance", {"cube"}},
                                                           {"pgrouting", {"postgis"}},
                                                           {"postgis_raster", {"postgis"}},
                                                           {"postgis_sfcgal", {"postgis"}},
                                                           {"postgis_topology", {"postgis"}},
                                                           {"vectorscale", {"vector"}},
                                                           {"postgis_tiger_geocoder", {"postgis", "fuzzystrmatch"}}};
    return prerequisites.value(extension);
}

NamedObjectPtr installedExtension(const Schema &schema, const QString &extension)
{
    return schema.objects(NamedObject::Kind::Extension, {}, extension).value(0);
}

QList<NamedObjectPtr> installedExtensions(const Schema &schema)
{
    QList<NamedObjectPtr> objects = schema.objects();
    objects.removeIf([](const NamedObjectPtr &object) { return object->kind != NamedObject::Kind::Extension; });
    return objects;
}

bool isExtensionDdlFunction(const QString &name)
{
    static const QStringList names{"addgeometrycolumn", "dropgeometrycolumn", "dropgeometrytable", "updategeometrysrid",
                                   "create_hypertable", "create_parent",      "dblink_exec"};
    return names.contains(name);
}

} // namespace migrascope::sql::postgres
