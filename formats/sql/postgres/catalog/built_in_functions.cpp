#include "formats/sql/postgres/catalog/functions.h"
#include "formats/sql/postgres/syntax/identifiers.h"

namespace migrascope::sql::postgres {

const QSet<QString> &builtInFunctions()
{
    static const QSet<QString> names = wordsOf(
        "abbrev abs acldefault aclexplode acos acosd acosh age any_value area array_agg array_append array_cat "
        "array_dims array_fill array_length array_lower array_ndims array_position array_positions array_prepend "
        "array_remove array_replace array_reverse array_sample array_shuffle array_sort array_to_json "
        "array_to_string array_to_tsvector array_upper ascii asin asind asinh atan atan2 atan2d atand atanh avg "
        "bit_and bit_count bit_length bit_or bit_xor bool_and bool_or bound_box brin_desummarize_range "
        "brin_summarize_new_values brin_summarize_range broadcast cardinality casefold cash_words cbrt ceil ceiling "
        "center char_length character_length chr clock_timestamp col_description concat concat_ws convert "
        "convert_from convert_to corr cos cosd cosh cot cotd count covar_pop covar_samp crc32 crc32c cume_dist "
        "current_database current_query current_schema current_schemas current_setting current_user currval "
        "cursor_to_xml cursor_to_xmlschema database_to_xml database_to_xml_and_xmlschema database_to_xmlschema "
        "date_add date_bin date_part date_subtract date_trunc decode degrees dense_rank diagonal diameter div "
        "encode enum_first enum_last enum_range erf erfc every exp extract factorial family first_value floor "
        "format format_type gamma gcd gen_random_uuid generate_series generate_subscripts get_bit get_byte "
        "get_current_ts_config getdatabaseencoding gin_clean_pending_list hashtext hashtextextended height host "
        "hostmask inet_client_addr inet_client_port inet_merge inet_same_family inet_server_addr inet_server_port "
        "initcap is_normalized isclosed isempty isfinite ishorizontal isopen isparallel isperp isvertical json_agg "
        "json_agg_strict json_array_elements json_array_elements_text json_array_length json_build_array "
        "json_build_object json_each json_each_text json_extract_path json_extract_path_text json_object "
        "json_object_agg json_object_keys json_populate_record json_populate_recordset json_strip_nulls "
        "json_to_record json_to_recordset json_to_tsvector json_typeof jsonb_agg jsonb_agg_strict "
        "jsonb_array_elements jsonb_array_elements_text jsonb_array_length jsonb_build_array jsonb_build_object "
        "jsonb_concat jsonb_contains jsonb_delete jsonb_each jsonb_each_text jsonb_exists jsonb_exists_all "
        "jsonb_exists_any jsonb_extract_path jsonb_extract_path_text jsonb_insert jsonb_object jsonb_object_agg "
        "jsonb_object_keys jsonb_path_exists jsonb_path_exists_tz jsonb_path_match jsonb_path_match_tz "
        "jsonb_path_query jsonb_path_query_array jsonb_path_query_array_tz jsonb_path_query_first "
        "jsonb_path_query_first_tz jsonb_path_query_tz jsonb_populate_record jsonb_populate_recordset jsonb_pretty "
        "jsonb_set jsonb_set_lax jsonb_strip_nulls jsonb_to_record jsonb_to_recordset jsonb_to_tsvector "
        "jsonb_typeof justify_days justify_hours justify_interval lag last_value lastval lcm lead left length "
        "lgamma like like_escape ln lo_close lo_creat lo_create lo_export lo_from_bytea lo_get lo_import lo_lseek "
        "lo_lseek64 lo_open lo_put lo_tell lo_tell64 lo_truncate lo_truncate64 lo_unlink log log10 loread lower "
        "lower_inc lower_inf lowrite lpad ltrim macaddr8_set7bit make_date make_interval make_time make_timestamp "
        "make_timestamptz makeaclitem masklen max md5 min min_scale mod mode multirange mxid_age netmask network "
        "nextval normalize notlike now npoints nth_value ntile num_nonnulls num_nulls numeric_div_trunc numeric_exp "
        "numeric_inc numeric_ln numeric_log numeric_sqrt numnode obj_description octet_length oidvectortypes "
        "overlaps overlay parse_ident pclose percent_rank percentile_cont percentile_disc phraseto_tsquery pi "
        "plainto_tsquery popen position pow power query_to_xml query_to_xml_and_xmlschema query_to_xmlschema "
        "querytree quote_ident quote_literal quote_nullable radians radius random random_normal range_agg "
        "range_intersect_agg range_merge rank regexp_count regexp_instr regexp_like regexp_match regexp_matches "
        "regexp_replace regexp_split_to_array regexp_split_to_table regexp_substr regr_avgx regr_avgy regr_count "
        "regr_intercept regr_r2 regr_slope regr_sxx regr_sxy regr_syy repeat replace reverse right round row_number "
        "row_security_active row_to_json rpad rtrim scale schema_to_xml schema_to_xml_and_xmlschema "
        "schema_to_xmlschema session_user set_bit set_byte set_config set_masklen setseed setval setweight sha224 "
        "sha256 sha384 sha512 shobj_description sign similar_escape similar_to_escape sin sind sinh slope "
        "split_part sqrt statement_timestamp stddev stddev_pop stddev_samp string_agg string_to_array "
        "string_to_table strip strpos substr substring sum suppress_redundant_updates_trigger system_user "
        "table_to_xml table_to_xml_and_xmlschema table_to_xmlschema tan tand tanh textcat textlen timeofday "
        "timezone to_ascii to_bin to_char to_date to_hex to_json to_jsonb to_number to_oct to_timestamp to_tsquery "
        "to_tsvector transaction_timestamp translate trim_array trim_scale trunc ts_debug ts_delete ts_filter "
        "ts_headline ts_lexize ts_parse ts_rank ts_rank_cd ts_rewrite ts_stat ts_token_type tsquery_phrase "
        "tsvector_to_array tsvector_update_trigger tsvector_update_trigger_column txid_current "
        "txid_current_if_assigned txid_current_snapshot txid_snapshot_xip txid_snapshot_xmax txid_snapshot_xmin "
        "txid_status txid_visible_in_snapshot unistr unnest upper upper_inc upper_inf uuid_extract_timestamp "
        "uuid_extract_version uuidv4 uuidv7 var_pop var_samp variance version websearch_to_tsquery width "
        "width_bucket xml_is_well_formed xml_is_well_formed_content xml_is_well_formed_document xmlagg xmlcomment "
        "xmlexists xmlvalidate xpath xpath_exists ");
    return names;
}

bool isBuiltInFunction(const Name &name)
{
    if (name.space)
        return name.space == "pg_catalog";
    const bool testsPrivilege = name.name.startsWith("has_") && name.name.endsWith("_privilege");
    // A type's name is also that of its casts and constructors.
    return builtInFunctions().contains(name.name) || builtInTypes().contains(name.name) || testsPrivilege ||
           name.name.startsWith("pg_") || name.name.startsWith("to_reg");
}

} // namespace migrascope::sql::postgres
