<?xml version="1.0" encoding="UTF-8"?>
<SpaceSystem name="NadirWind" xmlns="http://www.omg.org/spec/XTCE/20180204">
  <LongDescription>
    The packets of protocol.md and telemetry-format.md, without their markers. ground-systems.md says how to use this file.
    The winds are in the container Row, which "nadirwind decode --format ccsds" writes. A value outside its valid range is missing.
    A command ends before its CRC-16, which the sender appends; its length field counts it already. Table images, packets of several
    frames and commands for a message radio are made by the nadirwind tool, and have no command here.
    The answers are those of protocols 1 and 2, and the commands those of protocol 2, unsigned. A parameter's calibrator turns the raw
    value into the engineering one, and an argument's turns the engineering value into the raw one.
  </LongDescription>
  <Header version="3" validationStatus="Released"/>
  <TelemetryMetaData>
    <ParameterTypeSet>
      <IntegerParameterType name="i32" signed="true"><IntegerDataEncoding sizeInBits="32" encoding="twosComplement"/></IntegerParameterType>
      <IntegerParameterType name="i64" signed="true" sizeInBits="64"><IntegerDataEncoding sizeInBits="64" encoding="twosComplement"/></IntegerParameterType>
      <IntegerParameterType name="u1" signed="false"><IntegerDataEncoding sizeInBits="1" encoding="unsigned"/></IntegerParameterType>
      <IntegerParameterType name="u2" signed="false"><IntegerDataEncoding sizeInBits="2" encoding="unsigned"/></IntegerParameterType>
      <IntegerParameterType name="u3" signed="false"><IntegerDataEncoding sizeInBits="3" encoding="unsigned"/></IntegerParameterType>
      <IntegerParameterType name="u5" signed="false"><IntegerDataEncoding sizeInBits="5" encoding="unsigned"/></IntegerParameterType>
      <IntegerParameterType name="u8" signed="false"><IntegerDataEncoding sizeInBits="8" encoding="unsigned"/></IntegerParameterType>
      <IntegerParameterType name="u11" signed="false"><IntegerDataEncoding sizeInBits="11" encoding="unsigned"/></IntegerParameterType>
      <IntegerParameterType name="u14" signed="false"><IntegerDataEncoding sizeInBits="14" encoding="unsigned"/></IntegerParameterType>
      <IntegerParameterType name="u16" signed="false"><IntegerDataEncoding sizeInBits="16" encoding="unsigned"/></IntegerParameterType>
      <IntegerParameterType name="u24" signed="false"><IntegerDataEncoding sizeInBits="24" encoding="unsigned"/></IntegerParameterType>
      <IntegerParameterType name="u32" signed="false"><IntegerDataEncoding sizeInBits="32" encoding="unsigned"/></IntegerParameterType>
      <FloatParameterType name="angle" sizeInBits="64" shortDescription="Raw -2147483648 is no value.">
        <UnitSet><Unit>deg</Unit></UnitSet>
        <IntegerDataEncoding sizeInBits="32" encoding="twosComplement">
          <DefaultCalibrator><PolynomialCalibrator><Term coefficient="0.000001" exponent="1"/></PolynomialCalibrator></DefaultCalibrator>
        </IntegerDataEncoding>
        <ValidRange minInclusive="-360000000" maxInclusive="360000000" validRangeAppliesToCalibrated="false"/>
      </FloatParameterType>
      <FloatParameterType name="brightness" sizeInBits="64" shortDescription="Raw -32768 is no value.">
        <UnitSet><Unit>K</Unit></UnitSet>
        <IntegerDataEncoding sizeInBits="16" encoding="twosComplement">
          <DefaultCalibrator><PolynomialCalibrator><Term coefficient="0.01" exponent="1"/></PolynomialCalibrator></DefaultCalibrator>
        </IntegerDataEncoding>
        <ValidRange minInclusive="-32767" maxInclusive="32767" validRangeAppliesToCalibrated="false"/>
      </FloatParameterType>
      <FloatParameterType name="friction_velocity" sizeInBits="64" shortDescription="Raw -32768 is no value.">
        <UnitSet><Unit>m/s</Unit></UnitSet>
        <IntegerDataEncoding sizeInBits="24" encoding="twosComplement">
          <DefaultCalibrator><PolynomialCalibrator><Term coefficient="0.0001" exponent="1"/></PolynomialCalibrator></DefaultCalibrator>
        </IntegerDataEncoding>
        <ValidRange minInclusive="0" maxInclusive="8388607" validRangeAppliesToCalibrated="false"/>
      </FloatParameterType>
      <FloatParameterType name="gap" sizeInBits="64" shortDescription="The longest step between consecutive frames.">
        <UnitSet><Unit>s</Unit></UnitSet>
        <IntegerDataEncoding sizeInBits="16" encoding="unsigned">
          <DefaultCalibrator><PolynomialCalibrator><Term coefficient="0.001" exponent="1"/></PolynomialCalibrator></DefaultCalibrator>
        </IntegerDataEncoding>
      </FloatParameterType>
      <FloatParameterType name="off_nadir_angle" sizeInBits="64" shortDescription="Raw -32768 is no value.">
        <UnitSet><Unit>deg2</Unit></UnitSet>
        <IntegerDataEncoding sizeInBits="16" encoding="twosComplement">
          <DefaultCalibrator><PolynomialCalibrator><Term coefficient="0.0001" exponent="1"/></PolynomialCalibrator></DefaultCalibrator>
        </IntegerDataEncoding>
        <ValidRange minInclusive="-32767" maxInclusive="32767" validRangeAppliesToCalibrated="false"/>
      </FloatParameterType>
      <FloatParameterType name="range" sizeInBits="64" shortDescription="Raw -32768 is no value.">
        <UnitSet><Unit>m</Unit></UnitSet>
        <IntegerDataEncoding sizeInBits="16" encoding="twosComplement">
          <DefaultCalibrator><PolynomialCalibrator><Term coefficient="0.001" exponent="1"/></PolynomialCalibrator></DefaultCalibrator>
        </IntegerDataEncoding>
        <ValidRange minInclusive="-32767" maxInclusive="32767" validRangeAppliesToCalibrated="false"/>
      </FloatParameterType>
      <FloatParameterType name="sigma0" sizeInBits="64" shortDescription="Raw -32768 is no value.">
        <UnitSet><Unit>dB</Unit></UnitSet>
        <IntegerDataEncoding sizeInBits="16" encoding="twosComplement">
          <DefaultCalibrator><PolynomialCalibrator><Term coefficient="0.01" exponent="1"/></PolynomialCalibrator></DefaultCalibrator>
        </IntegerDataEncoding>
        <ValidRange minInclusive="-32767" maxInclusive="32767" validRangeAppliesToCalibrated="false"/>
      </FloatParameterType>
      <FloatParameterType name="stress" sizeInBits="64" shortDescription="Raw -32768 is no value.">
        <UnitSet><Unit>Pa</Unit></UnitSet>
        <IntegerDataEncoding sizeInBits="24" encoding="twosComplement">
          <DefaultCalibrator><PolynomialCalibrator><Term coefficient="0.0001" exponent="1"/></PolynomialCalibrator></DefaultCalibrator>
        </IntegerDataEncoding>
        <ValidRange minInclusive="0" maxInclusive="8388607" validRangeAppliesToCalibrated="false"/>
      </FloatParameterType>
      <!-- Times count from 2000 with no leap seconds. Yamcs would add those to an epoch given as a date, and adds none to UNIX. -->
      <AbsoluteTimeParameterType name="time" shortDescription="Raw ms since 2000. The least raw value is no time.">
        <Encoding units="seconds" scale="0.001" offset="946684800"><IntegerDataEncoding sizeInBits="64" encoding="twosComplement"/></Encoding>
        <ReferenceTime><Epoch>UNIX</Epoch></ReferenceTime>
      </AbsoluteTimeParameterType>
      <FloatParameterType name="time_offset" sizeInBits="64" shortDescription="After the base time. Raw 65535 is no time.">
        <UnitSet><Unit>s</Unit></UnitSet>
        <IntegerDataEncoding sizeInBits="16" encoding="unsigned">
          <DefaultCalibrator><PolynomialCalibrator><Term coefficient="0.001" exponent="1"/></PolynomialCalibrator></DefaultCalibrator>
        </IntegerDataEncoding>
        <ValidRange minInclusive="0" maxInclusive="65534" validRangeAppliesToCalibrated="false"/>
      </FloatParameterType>
      <FloatParameterType name="wave_height" sizeInBits="64" shortDescription="Raw -32768 is no value.">
        <UnitSet><Unit>m</Unit></UnitSet>
        <IntegerDataEncoding sizeInBits="16" encoding="twosComplement">
          <DefaultCalibrator><PolynomialCalibrator><Term coefficient="0.001" exponent="1"/></PolynomialCalibrator></DefaultCalibrator>
        </IntegerDataEncoding>
        <ValidRange minInclusive="-32767" maxInclusive="32767" validRangeAppliesToCalibrated="false"/>
      </FloatParameterType>
      <FloatParameterType name="wind" sizeInBits="64" shortDescription="Raw -32768 is no value.">
        <UnitSet><Unit>m/s</Unit></UnitSet>
        <IntegerDataEncoding sizeInBits="16" encoding="twosComplement">
          <DefaultCalibrator><PolynomialCalibrator><Term coefficient="0.01" exponent="1"/></PolynomialCalibrator></DefaultCalibrator>
        </IntegerDataEncoding>
        <ValidRange minInclusive="0" maxInclusive="32767" validRangeAppliesToCalibrated="false"/>
      </FloatParameterType>
      <FloatParameterType name="wind_remainder" sizeInBits="64" shortDescription="Add it to the wind.">
        <UnitSet><Unit>m/s</Unit></UnitSet>
        <IntegerDataEncoding sizeInBits="8" encoding="twosComplement">
          <DefaultCalibrator><PolynomialCalibrator><Term coefficient="0.0001" exponent="1"/></PolynomialCalibrator></DefaultCalibrator>
        </IntegerDataEncoding>
      </FloatParameterType>
      <EnumeratedParameterType name="kernel">
        <IntegerDataEncoding sizeInBits="8" encoding="unsigned"/>
        <EnumerationList>
          <Enumeration value="0" label="fixed"/>
          <Enumeration value="1" label="float"/>
        </EnumerationList>
      </EnumeratedParameterType>
      <EnumeratedParameterType name="status">
        <IntegerDataEncoding sizeInBits="8" encoding="unsigned"/>
        <EnumerationList>
          <Enumeration value="0" label="done"/>
          <Enumeration value="1" label="no_session"/>
          <Enumeration value="2" label="stale"/>
          <Enumeration value="3" label="unknown_packet"/>
          <Enumeration value="4" label="bad_length"/>
          <Enumeration value="5" label="bad_value"/>
          <Enumeration value="6" label="not_configured"/>
          <Enumeration value="7" label="not_offered"/>
          <Enumeration value="8" label="image_out_of_order"/>
          <Enumeration value="9" label="image_format"/>
          <Enumeration value="10" label="image_size"/>
          <Enumeration value="11" label="image_crc"/>
          <Enumeration value="12" label="image_range"/>
          <Enumeration value="13" label="not_saved"/>
          <Enumeration value="14" label="not_authentic"/>
          <Enumeration value="15" label="no_challenge"/>
        </EnumerationList>
      </EnumeratedParameterType>
      <EnumeratedParameterType name="storage">
        <IntegerDataEncoding sizeInBits="8" encoding="unsigned"/>
        <EnumerationList>
          <Enumeration value="0" label="none"/>
          <Enumeration value="1" label="empty"/>
          <Enumeration value="2" label="saved"/>
          <Enumeration value="3" label="repaired"/>
          <Enumeration value="4" label="damaged"/>
          <Enumeration value="5" label="partial"/>
          <Enumeration value="6" label="not_saved"/>
        </EnumerationList>
      </EnumeratedParameterType>
      <EnumeratedParameterType name="table">
        <IntegerDataEncoding sizeInBits="8" encoding="unsigned"/>
        <EnumerationList>
          <Enumeration value="0" label="none"/>
          <Enumeration value="1" label="mcw"/>
          <Enumeration value="2" label="lcm"/>
          <Enumeration value="3" label="abdalla"/>
          <Enumeration value="4" label="gourrion"/>
          <Enumeration value="5" label="collard"/>
          <Enumeration value="6" label="elfouhaily"/>
          <Enumeration value="7" label="dual"/>
          <Enumeration value="8" label="lillibridge"/>
          <Enumeration value="9" label="onboard"/>
          <Enumeration value="64" label="rain"/>
          <Enumeration value="65" label="young"/>
          <Enumeration value="66" label="attenuation"/>
          <Enumeration value="67" label="atmosphere"/>
          <Enumeration value="68" label="screen"/>
          <Enumeration value="69" label="ice"/>
        </EnumerationList>
      </EnumeratedParameterType>
      <FloatParameterType name="coarse_angle" sizeInBits="64" shortDescription="Raw -8388608 is no value.">
        <UnitSet><Unit>deg</Unit></UnitSet>
        <IntegerDataEncoding sizeInBits="24" encoding="twosComplement">
          <DefaultCalibrator><PolynomialCalibrator><Term coefficient="0.0001" exponent="1"/></PolynomialCalibrator></DefaultCalibrator>
        </IntegerDataEncoding>
        <ValidRange minInclusive="-1800000" maxInclusive="1800000" validRangeAppliesToCalibrated="false"/>
      </FloatParameterType>
      <BinaryParameterType name="packed_rows" shortDescription="Codes of varying length, which nadirwind decode unpacks.">
        <BinaryDataEncoding>
          <SizeInBits>
            <DynamicValue><ParameterInstanceRef parameterRef="data_length"/><LinearAdjustment slope="8" intercept="-232"/></DynamicValue>
          </SizeInBits>
        </BinaryDataEncoding>
      </BinaryParameterType>
      <IntegerParameterType name="count" signed="true" shortDescription="-32768 is no value.">
        <IntegerDataEncoding sizeInBits="16" encoding="twosComplement"/>
        <ValidRange minInclusive="0" maxInclusive="32767"/>
      </IntegerParameterType>
      <EnumeratedParameterType name="start_cause">
        <IntegerDataEncoding sizeInBits="8" encoding="unsigned"/>
        <EnumerationList>
          <Enumeration value="0" label="unknown"/>
          <Enumeration value="1" label="power"/>
          <Enumeration value="2" label="watchdog"/>
          <Enumeration value="3" label="exception"/>
          <Enumeration value="4" label="command"/>
        </EnumerationList>
      </EnumeratedParameterType>
      <!-- The lists that end a report are left as bytes, since a reader that cannot repeat would show wrong values for them. -->
      <BinaryParameterType name="status_lists" shortDescription="Further tables and blocks of C - Ku, which nadirwind status reads.">
        <BinaryDataEncoding>
          <SizeInBits>
            <DynamicValue><ParameterInstanceRef parameterRef="data_length"/><LinearAdjustment slope="8" intercept="-472"/></DynamicValue>
          </SizeInBits>
        </BinaryDataEncoding>
      </BinaryParameterType>
      <BinaryParameterType name="command_lists" shortDescription="Missing parts and outcomes, which nadirwind status reads.">
        <BinaryDataEncoding>
          <SizeInBits>
            <DynamicValue><ParameterInstanceRef parameterRef="data_length"/><LinearAdjustment slope="8" intercept="-400"/></DynamicValue>
          </SizeInBits>
        </BinaryDataEncoding>
      </BinaryParameterType>
      <AbsoluteTimeParameterType name="row_time" shortDescription="Raw s since 1970. NaN is no time.">
        <Encoding units="seconds"><FloatDataEncoding sizeInBits="64" encoding="IEEE754_1985"/></Encoding>
        <ReferenceTime><Epoch>UNIX</Epoch></ReferenceTime>
      </AbsoluteTimeParameterType>
      <FloatParameterType name="row_latitude" sizeInBits="64" shortDescription="NaN is no value.">
        <UnitSet><Unit>deg</Unit></UnitSet>
        <FloatDataEncoding sizeInBits="64" encoding="IEEE754_1985"/>
        <ValidRange minInclusive="-90" maxInclusive="90"/>
      </FloatParameterType>
      <FloatParameterType name="row_longitude" sizeInBits="64" shortDescription="NaN is no value.">
        <UnitSet><Unit>deg</Unit></UnitSet>
        <FloatDataEncoding sizeInBits="64" encoding="IEEE754_1985"/>
        <ValidRange minInclusive="-180" maxInclusive="360"/>
      </FloatParameterType>
      <FloatParameterType name="row_speed" sizeInBits="64" shortDescription="NaN is no value.">
        <UnitSet><Unit>m/s</Unit></UnitSet>
        <FloatDataEncoding sizeInBits="64" encoding="IEEE754_1985"/>
        <ValidRange minInclusive="0" maxInclusive="1000"/>
      </FloatParameterType>
      <FloatParameterType name="row_stress" sizeInBits="64" shortDescription="NaN is no value.">
        <UnitSet><Unit>Pa</Unit></UnitSet>
        <FloatDataEncoding sizeInBits="64" encoding="IEEE754_1985"/>
        <ValidRange minInclusive="0" maxInclusive="1000"/>
      </FloatParameterType>
    </ParameterTypeSet>
    <ParameterSet>
      <Parameter name="ccsds_version" parameterTypeRef="u3"/>
      <Parameter name="ccsds_type" parameterTypeRef="u1"/>
      <Parameter name="ccsds_secondary_header" parameterTypeRef="u1"/>
      <Parameter name="apid" parameterTypeRef="u11"/>
      <Parameter name="sequence_flags" parameterTypeRef="u2"/>
      <Parameter name="sequence_count" parameterTypeRef="u14"/>
      <Parameter name="data_length" parameterTypeRef="u16"/>
      <Parameter name="request" parameterTypeRef="u16" shortDescription="In telemetry, the run."/>
      <Parameter name="protocol_version" parameterTypeRef="u8"/>
      <Parameter name="spare_offers" parameterTypeRef="u3"/>
      <Parameter name="has_own_frames" parameterTypeRef="u1"/>
      <Parameter name="has_key" parameterTypeRef="u1"/>
      <Parameter name="is_guarded" parameterTypeRef="u1"/>
      <Parameter name="offers_faults" parameterTypeRef="u1"/>
      <Parameter name="offers_float" parameterTypeRef="u1"/>
      <Parameter name="config_algorithm" parameterTypeRef="table"/>
      <Parameter name="config_kernel" parameterTypeRef="kernel"/>
      <Parameter name="config_spare_options" parameterTypeRef="u2"/>
      <Parameter name="config_avoid_ice" parameterTypeRef="u1"/>
      <Parameter name="config_screen" parameterTypeRef="u1"/>
      <Parameter name="config_correct" parameterTypeRef="u1"/>
      <Parameter name="config_c_band_correction" parameterTypeRef="u1"/>
      <Parameter name="config_envisat_limits" parameterTypeRef="u1"/>
      <Parameter name="config_high_wind" parameterTypeRef="u1"/>
      <Parameter name="config_ku_offset" parameterTypeRef="sigma0"/>
      <Parameter name="config_c_offset" parameterTypeRef="sigma0"/>
      <Parameter name="config_min_sigma0" parameterTypeRef="sigma0"/>
      <Parameter name="config_max_sigma0" parameterTypeRef="sigma0"/>
      <Parameter name="config_max_swh" parameterTypeRef="wave_height"/>
      <Parameter name="config_average_length" parameterTypeRef="u16"/>
      <Parameter name="frames" parameterTypeRef="u32"/>
      <Parameter name="winds" parameterTypeRef="u32"/>
      <Parameter name="flagged_land" parameterTypeRef="u32"/>
      <Parameter name="flagged_ice" parameterTypeRef="u32"/>
      <Parameter name="flagged_bad_quality" parameterTypeRef="u32"/>
      <Parameter name="flagged_ku_missing" parameterTypeRef="u32"/>
      <Parameter name="flagged_ku_out_of_range" parameterTypeRef="u32"/>
      <Parameter name="flagged_c_missing" parameterTypeRef="u32"/>
      <Parameter name="flagged_c_out_of_range" parameterTypeRef="u32"/>
      <Parameter name="flagged_swh_missing" parameterTypeRef="u32"/>
      <Parameter name="flagged_swh_out_of_range" parameterTypeRef="u32"/>
      <Parameter name="flagged_not_converged" parameterTypeRef="u32"/>
      <Parameter name="flagged_tables_damaged" parameterTypeRef="u32"/>
      <Parameter name="flagged_rain" parameterTypeRef="u32"/>
      <Parameter name="flagged_clamped" parameterTypeRef="u32"/>
      <Parameter name="flagged_outside_model" parameterTypeRef="u32"/>
      <Parameter name="flagged_no_branch" parameterTypeRef="u32"/>
      <Parameter name="flagged_high_wind" parameterTypeRef="u32"/>
      <Parameter name="flagged_uncorrected" parameterTypeRef="u32"/>
      <Parameter name="bytes_received" parameterTypeRef="u32"/>
      <Parameter name="bytes_in_packets" parameterTypeRef="u32"/>
      <Parameter name="bytes_discarded" parameterTypeRef="u32"/>
      <Parameter name="packets" parameterTypeRef="u32"/>
      <Parameter name="bad_headers" parameterTypeRef="u32"/>
      <Parameter name="bad_crcs" parameterTypeRef="u32"/>
      <Parameter name="repeats" parameterTypeRef="u32"/>
      <Parameter name="refusals" parameterTypeRef="u32"/>
      <Parameter name="images_activated" parameterTypeRef="u32"/>
      <Parameter name="images_refused" parameterTypeRef="u32"/>
      <Parameter name="scan_passes" parameterTypeRef="u32"/>
      <Parameter name="repairs" parameterTypeRef="u32"/>
      <Parameter name="failed_repairs" parameterTypeRef="u32"/>
      <Parameter name="traps" parameterTypeRef="u32"/>
      <Parameter name="table_count" parameterTypeRef="u8"/>
      <Parameter name="crc" parameterTypeRef="u16"/>
      <Parameter name="table_id" parameterTypeRef="table"/>
      <Parameter name="table_damaged" parameterTypeRef="u8"/>
      <Parameter name="table_words" parameterTypeRef="u16"/>
      <Parameter name="table_crc" parameterTypeRef="u32"/>
      <Parameter name="config_max_gap" parameterTypeRef="gap"/>
      <Parameter name="instrument_algorithm" parameterTypeRef="table"/>
      <Parameter name="instrument_kernel" parameterTypeRef="kernel"/>
      <Parameter name="instrument_spare_options" parameterTypeRef="u2"/>
      <Parameter name="instrument_avoid_ice" parameterTypeRef="u1"/>
      <Parameter name="instrument_screen" parameterTypeRef="u1"/>
      <Parameter name="instrument_correct" parameterTypeRef="u1"/>
      <Parameter name="instrument_c_band_correction" parameterTypeRef="u1"/>
      <Parameter name="instrument_envisat_limits" parameterTypeRef="u1"/>
      <Parameter name="instrument_high_wind" parameterTypeRef="u1"/>
      <Parameter name="instrument_ku_offset" parameterTypeRef="sigma0"/>
      <Parameter name="instrument_c_offset" parameterTypeRef="sigma0"/>
      <Parameter name="instrument_min_sigma0" parameterTypeRef="sigma0"/>
      <Parameter name="instrument_max_sigma0" parameterTypeRef="sigma0"/>
      <Parameter name="instrument_max_swh" parameterTypeRef="wave_height"/>
      <Parameter name="instrument_average_length" parameterTypeRef="u16"/>
      <Parameter name="instrument_max_gap" parameterTypeRef="gap"/>
      <Parameter name="storage" parameterTypeRef="storage"/>
      <Parameter name="flagged_not_open_sea" parameterTypeRef="u32"/>
      <Parameter name="host_frames" parameterTypeRef="u32"/>
      <Parameter name="mismatches" parameterTypeRef="u32"/>
      <Parameter name="bad_signatures" parameterTypeRef="u32"/>
      <Parameter name="saves" parameterTypeRef="u32"/>
      <Parameter name="failed_saves" parameterTypeRef="u32"/>
      <Parameter name="challenge_nonce" parameterTypeRef="i64"/>
      <Parameter name="challenge_count" parameterTypeRef="i64"/>
      <Parameter name="packets_before" parameterTypeRef="u8"/>
      <Parameter name="result_count" parameterTypeRef="u8"/>
      <Parameter name="repairs_low" parameterTypeRef="u16"/>
      <Parameter name="result_wind" parameterTypeRef="wind"/>
      <Parameter name="result_wind_remainder" parameterTypeRef="wind_remainder"/>
      <Parameter name="result_spare_flags" parameterTypeRef="u5"/>
      <Parameter name="result_possible_ice" parameterTypeRef="u1"/>
      <Parameter name="result_not_open_sea" parameterTypeRef="u1"/>
      <Parameter name="result_uncorrected" parameterTypeRef="u1"/>
      <Parameter name="result_high_wind" parameterTypeRef="u1"/>
      <Parameter name="result_no_branch" parameterTypeRef="u1"/>
      <Parameter name="result_outside_model" parameterTypeRef="u1"/>
      <Parameter name="result_clamped" parameterTypeRef="u1"/>
      <Parameter name="result_rain" parameterTypeRef="u1"/>
      <Parameter name="result_tables_damaged" parameterTypeRef="u1"/>
      <Parameter name="result_not_converged" parameterTypeRef="u1"/>
      <Parameter name="result_swh_out_of_range" parameterTypeRef="u1"/>
      <Parameter name="result_swh_missing" parameterTypeRef="u1"/>
      <Parameter name="result_c_out_of_range" parameterTypeRef="u1"/>
      <Parameter name="result_c_missing" parameterTypeRef="u1"/>
      <Parameter name="result_ku_out_of_range" parameterTypeRef="u1"/>
      <Parameter name="result_ku_missing" parameterTypeRef="u1"/>
      <Parameter name="result_bad_quality" parameterTypeRef="u1"/>
      <Parameter name="result_ice" parameterTypeRef="u1"/>
      <Parameter name="result_land" parameterTypeRef="u1"/>
      <Parameter name="result_friction_velocity" parameterTypeRef="friction_velocity"/>
      <Parameter name="result_stress" parameterTypeRef="stress"/>
      <Parameter name="mean_last_frame" parameterTypeRef="u8"/>
      <Parameter name="mean_length" parameterTypeRef="u16"/>
      <Parameter name="mean_time" parameterTypeRef="time"/>
      <Parameter name="mean_wind" parameterTypeRef="wind"/>
      <Parameter name="mean_spare_flags" parameterTypeRef="u5"/>
      <Parameter name="mean_possible_ice" parameterTypeRef="u1"/>
      <Parameter name="mean_not_open_sea" parameterTypeRef="u1"/>
      <Parameter name="mean_uncorrected" parameterTypeRef="u1"/>
      <Parameter name="mean_high_wind" parameterTypeRef="u1"/>
      <Parameter name="mean_no_branch" parameterTypeRef="u1"/>
      <Parameter name="mean_outside_model" parameterTypeRef="u1"/>
      <Parameter name="mean_clamped" parameterTypeRef="u1"/>
      <Parameter name="mean_rain" parameterTypeRef="u1"/>
      <Parameter name="mean_tables_damaged" parameterTypeRef="u1"/>
      <Parameter name="mean_not_converged" parameterTypeRef="u1"/>
      <Parameter name="mean_swh_out_of_range" parameterTypeRef="u1"/>
      <Parameter name="mean_swh_missing" parameterTypeRef="u1"/>
      <Parameter name="mean_c_out_of_range" parameterTypeRef="u1"/>
      <Parameter name="mean_c_missing" parameterTypeRef="u1"/>
      <Parameter name="mean_ku_out_of_range" parameterTypeRef="u1"/>
      <Parameter name="mean_ku_missing" parameterTypeRef="u1"/>
      <Parameter name="mean_bad_quality" parameterTypeRef="u1"/>
      <Parameter name="mean_ice" parameterTypeRef="u1"/>
      <Parameter name="mean_land" parameterTypeRef="u1"/>
      <Parameter name="mean_friction_velocity" parameterTypeRef="friction_velocity"/>
      <Parameter name="mean_stress" parameterTypeRef="stress"/>
      <Parameter name="spare_contents" parameterTypeRef="u3"/>
      <Parameter name="with_attenuation" parameterTypeRef="u1"/>
      <Parameter name="with_retracker" parameterTypeRef="u1"/>
      <Parameter name="send_records" parameterTypeRef="u1"/>
      <Parameter name="with_radiometer" parameterTypeRef="u1"/>
      <Parameter name="with_position" parameterTypeRef="u1"/>
      <Parameter name="record_count" parameterTypeRef="u8"/>
      <Parameter name="base_time" parameterTypeRef="time"/>
      <Parameter name="record_time_offset" parameterTypeRef="time_offset"/>
      <Parameter name="record_sigma0_ku" parameterTypeRef="sigma0"/>
      <Parameter name="record_sigma0_c" parameterTypeRef="sigma0"/>
      <Parameter name="record_swh" parameterTypeRef="wave_height"/>
      <Parameter name="record_spare_flags" parameterTypeRef="u5"/>
      <Parameter name="record_bad_quality" parameterTypeRef="u1"/>
      <Parameter name="record_ice" parameterTypeRef="u1"/>
      <Parameter name="record_land" parameterTypeRef="u1"/>
      <Parameter name="record_lat" parameterTypeRef="angle"/>
      <Parameter name="record_lon" parameterTypeRef="angle"/>
      <Parameter name="record_ku_attenuation" parameterTypeRef="sigma0"/>
      <Parameter name="record_wet_troposphere" parameterTypeRef="range"/>
      <Parameter name="record_brightness_18" parameterTypeRef="brightness"/>
      <Parameter name="record_brightness_21" parameterTypeRef="brightness"/>
      <Parameter name="record_brightness_37" parameterTypeRef="brightness"/>
      <Parameter name="record_off_nadir_angle" parameterTypeRef="off_nadir_angle"/>
      <Parameter name="record_sigma0_ku_rms" parameterTypeRef="sigma0"/>
      <Parameter name="record_sigma0_ku_count" parameterTypeRef="count"/>
      <Parameter name="record_swh_rms" parameterTypeRef="wave_height"/>
      <Parameter name="record_atmosphere_ku" parameterTypeRef="sigma0"/>
      <Parameter name="record_atmosphere_c" parameterTypeRef="sigma0"/>
      <Parameter name="acknowledged_apid" parameterTypeRef="u16"/>
      <Parameter name="status" parameterTypeRef="status"/>
      <Parameter name="padding" parameterTypeRef="u24"/>
      <Parameter name="words_table" parameterTypeRef="table"/>
      <Parameter name="words_first" parameterTypeRef="u16"/>
      <Parameter name="word_count" parameterTypeRef="u8"/>
      <Parameter name="word" parameterTypeRef="i32"/>
      <Parameter name="error_count" parameterTypeRef="u16"/>
      <Parameter name="result_error" parameterTypeRef="wind"/>
      <Parameter name="mean_error" parameterTypeRef="wind"/>
      <Parameter name="telemetry_version" parameterTypeRef="u8"/>
      <Parameter name="packet_number" parameterTypeRef="u32"/>
      <Parameter name="setup_tag" parameterTypeRef="u16"/>
      <Parameter name="row_count" parameterTypeRef="u16"/>
      <Parameter name="rows_algorithm" parameterTypeRef="table"/>
      <Parameter name="frames_in_row" parameterTypeRef="u16"/>
      <Parameter name="first_time" parameterTypeRef="time"/>
      <Parameter name="first_lat" parameterTypeRef="coarse_angle"/>
      <Parameter name="first_lon" parameterTypeRef="coarse_angle"/>
      <Parameter name="packed_rows" parameterTypeRef="packed_rows"/>
      <Parameter name="last_frame_time" parameterTypeRef="time"/>
      <Parameter name="lost_packets" parameterTypeRef="u32"/>
      <Parameter name="lost_rows" parameterTypeRef="u32"/>
      <Parameter name="algorithm_table_id" parameterTypeRef="table"/>
      <Parameter name="algorithm_table_damaged" parameterTypeRef="u8"/>
      <Parameter name="algorithm_table_words" parameterTypeRef="u16"/>
      <Parameter name="algorithm_table_crc" parameterTypeRef="u32"/>
      <Parameter name="rain_table_id" parameterTypeRef="table"/>
      <Parameter name="rain_table_damaged" parameterTypeRef="u8"/>
      <Parameter name="rain_table_words" parameterTypeRef="u16"/>
      <Parameter name="rain_table_crc" parameterTypeRef="u32"/>
      <Parameter name="young_table_id" parameterTypeRef="table"/>
      <Parameter name="young_table_damaged" parameterTypeRef="u8"/>
      <Parameter name="young_table_words" parameterTypeRef="u16"/>
      <Parameter name="young_table_crc" parameterTypeRef="u32"/>
      <Parameter name="attenuation_table_id" parameterTypeRef="table"/>
      <Parameter name="attenuation_table_damaged" parameterTypeRef="u8"/>
      <Parameter name="attenuation_table_words" parameterTypeRef="u16"/>
      <Parameter name="attenuation_table_crc" parameterTypeRef="u32"/>
      <Parameter name="atmosphere_table_id" parameterTypeRef="table"/>
      <Parameter name="atmosphere_table_damaged" parameterTypeRef="u8"/>
      <Parameter name="atmosphere_table_words" parameterTypeRef="u16"/>
      <Parameter name="atmosphere_table_crc" parameterTypeRef="u32"/>
      <Parameter name="screen_table_id" parameterTypeRef="table"/>
      <Parameter name="screen_table_damaged" parameterTypeRef="u8"/>
      <Parameter name="screen_table_words" parameterTypeRef="u16"/>
      <Parameter name="screen_table_crc" parameterTypeRef="u32"/>
      <Parameter name="report_spare" parameterTypeRef="u16"/>
      <Parameter name="report_version" parameterTypeRef="u8"/>
      <Parameter name="device_id" parameterTypeRef="u32"/>
      <Parameter name="start_number" parameterTypeRef="u32" shortDescription="0 where the device cannot count its starts."/>
      <Parameter name="run" parameterTypeRef="u16"/>
      <Parameter name="report_number" parameterTypeRef="u32"/>
      <Parameter name="start_cause" parameterTypeRef="start_cause"/>
      <Parameter name="start_cause_4_before" parameterTypeRef="start_cause"/>
      <Parameter name="start_cause_3_before" parameterTypeRef="start_cause"/>
      <Parameter name="start_cause_2_before" parameterTypeRef="start_cause"/>
      <Parameter name="start_cause_1_before" parameterTypeRef="start_cause"/>
      <Parameter name="damaged_tables" parameterTypeRef="u8"/>
      <Parameter name="packets_made" parameterTypeRef="u32"/>
      <Parameter name="rows_made" parameterTypeRef="u32"/>
      <Parameter name="bad_lines" parameterTypeRef="u32"/>
      <Parameter name="lost_frames" parameterTypeRef="u32"/>
      <Parameter name="status_lists" parameterTypeRef="status_lists"/>
      <Parameter name="last_obeyed" parameterTypeRef="i64" shortDescription="A command's number: 0 for none, -1 if unknown."/>
      <Parameter name="messages_rejected" parameterTypeRef="u32"/>
      <Parameter name="waiting_upload" parameterTypeRef="i64" shortDescription="Its number, or 0 for none."/>
      <Parameter name="waiting_parts" parameterTypeRef="u16"/>
      <Parameter name="command_lists" parameterTypeRef="command_lists"/>
      <Parameter name="row_version" parameterTypeRef="u8"/>
      <Parameter name="time" parameterTypeRef="row_time"/>
      <Parameter name="lat" parameterTypeRef="row_latitude"/>
      <Parameter name="lon" parameterTypeRef="row_longitude"/>
      <Parameter name="wind_speed" parameterTypeRef="row_speed"/>
      <Parameter name="wind_speed_error" parameterTypeRef="row_speed"/>
      <Parameter name="friction_velocity" parameterTypeRef="row_speed"/>
      <Parameter name="wind_stress" parameterTypeRef="row_stress"/>
      <Parameter name="row_spare_flags" parameterTypeRef="u5"/>
      <Parameter name="row_possible_ice" parameterTypeRef="u1"/>
      <Parameter name="row_not_open_sea" parameterTypeRef="u1"/>
      <Parameter name="row_uncorrected" parameterTypeRef="u1"/>
      <Parameter name="row_high_wind" parameterTypeRef="u1"/>
      <Parameter name="row_no_branch" parameterTypeRef="u1"/>
      <Parameter name="row_outside_model" parameterTypeRef="u1"/>
      <Parameter name="row_clamped" parameterTypeRef="u1"/>
      <Parameter name="row_rain" parameterTypeRef="u1"/>
      <Parameter name="row_tables_damaged" parameterTypeRef="u1"/>
      <Parameter name="row_not_converged" parameterTypeRef="u1"/>
      <Parameter name="row_swh_out_of_range" parameterTypeRef="u1"/>
      <Parameter name="row_swh_missing" parameterTypeRef="u1"/>
      <Parameter name="row_c_out_of_range" parameterTypeRef="u1"/>
      <Parameter name="row_c_missing" parameterTypeRef="u1"/>
      <Parameter name="row_ku_out_of_range" parameterTypeRef="u1"/>
      <Parameter name="row_ku_missing" parameterTypeRef="u1"/>
      <Parameter name="row_bad_quality" parameterTypeRef="u1"/>
      <Parameter name="row_ice" parameterTypeRef="u1"/>
      <Parameter name="row_land" parameterTypeRef="u1"/>
    </ParameterSet>
    <ContainerSet>
      <SequenceContainer name="CCSDSPacket" abstract="true">
        <EntryList>
          <ParameterRefEntry parameterRef="ccsds_version"/>
          <ParameterRefEntry parameterRef="ccsds_type"/>
          <ParameterRefEntry parameterRef="ccsds_secondary_header"/>
          <ParameterRefEntry parameterRef="apid"/>
          <ParameterRefEntry parameterRef="sequence_flags"/>
          <ParameterRefEntry parameterRef="sequence_count"/>
          <ParameterRefEntry parameterRef="data_length"/>
        </EntryList>
      </SequenceContainer>
      <!-- The parts of packets come before the packets, as COSMOS needs. -->
      <SequenceContainer name="HeldTable" abstract="true">
        <EntryList>
          <ParameterRefEntry parameterRef="table_id"/>
          <ParameterRefEntry parameterRef="table_damaged"/>
          <ParameterRefEntry parameterRef="table_words"/>
          <ParameterRefEntry parameterRef="table_crc"/>
        </EntryList>
      </SequenceContainer>
      <SequenceContainer name="SecondProtocol" abstract="true">
        <EntryList>
          <ParameterRefEntry parameterRef="config_max_gap"/>
          <ParameterRefEntry parameterRef="instrument_algorithm"/>
          <ParameterRefEntry parameterRef="instrument_kernel"/>
          <ParameterRefEntry parameterRef="instrument_spare_options"/>
          <ParameterRefEntry parameterRef="instrument_avoid_ice"/>
          <ParameterRefEntry parameterRef="instrument_screen"/>
          <ParameterRefEntry parameterRef="instrument_correct"/>
          <ParameterRefEntry parameterRef="instrument_c_band_correction"/>
          <ParameterRefEntry parameterRef="instrument_envisat_limits"/>
          <ParameterRefEntry parameterRef="instrument_high_wind"/>
          <ParameterRefEntry parameterRef="instrument_ku_offset"/>
          <ParameterRefEntry parameterRef="instrument_c_offset"/>
          <ParameterRefEntry parameterRef="instrument_min_sigma0"/>
          <ParameterRefEntry parameterRef="instrument_max_sigma0"/>
          <ParameterRefEntry parameterRef="instrument_max_swh"/>
          <ParameterRefEntry parameterRef="instrument_average_length"/>
          <ParameterRefEntry parameterRef="instrument_max_gap"/>
          <ParameterRefEntry parameterRef="storage"/>
          <ParameterRefEntry parameterRef="flagged_not_open_sea"/>
          <ParameterRefEntry parameterRef="host_frames"/>
          <ParameterRefEntry parameterRef="mismatches"/>
          <ParameterRefEntry parameterRef="bad_signatures"/>
          <ParameterRefEntry parameterRef="saves"/>
          <ParameterRefEntry parameterRef="failed_saves"/>
          <ParameterRefEntry parameterRef="challenge_nonce"/>
          <ParameterRefEntry parameterRef="challenge_count"/>
        </EntryList>
      </SequenceContainer>
      <SequenceContainer name="Result" abstract="true">
        <EntryList>
          <ParameterRefEntry parameterRef="result_wind"/>
          <ParameterRefEntry parameterRef="result_wind_remainder"/>
          <ParameterRefEntry parameterRef="result_spare_flags"/>
          <ParameterRefEntry parameterRef="result_possible_ice"/>
          <ParameterRefEntry parameterRef="result_not_open_sea"/>
          <ParameterRefEntry parameterRef="result_uncorrected"/>
          <ParameterRefEntry parameterRef="result_high_wind"/>
          <ParameterRefEntry parameterRef="result_no_branch"/>
          <ParameterRefEntry parameterRef="result_outside_model"/>
          <ParameterRefEntry parameterRef="result_clamped"/>
          <ParameterRefEntry parameterRef="result_rain"/>
          <ParameterRefEntry parameterRef="result_tables_damaged"/>
          <ParameterRefEntry parameterRef="result_not_converged"/>
          <ParameterRefEntry parameterRef="result_swh_out_of_range"/>
          <ParameterRefEntry parameterRef="result_swh_missing"/>
          <ParameterRefEntry parameterRef="result_c_out_of_range"/>
          <ParameterRefEntry parameterRef="result_c_missing"/>
          <ParameterRefEntry parameterRef="result_ku_out_of_range"/>
          <ParameterRefEntry parameterRef="result_ku_missing"/>
          <ParameterRefEntry parameterRef="result_bad_quality"/>
          <ParameterRefEntry parameterRef="result_ice"/>
          <ParameterRefEntry parameterRef="result_land"/>
          <ParameterRefEntry parameterRef="result_friction_velocity"/>
          <ParameterRefEntry parameterRef="result_stress"/>
        </EntryList>
      </SequenceContainer>
      <SequenceContainer name="Record" abstract="true">
        <EntryList>
          <ParameterRefEntry parameterRef="record_time_offset"/>
          <ParameterRefEntry parameterRef="record_sigma0_ku"/>
          <ParameterRefEntry parameterRef="record_sigma0_c"/>
          <ParameterRefEntry parameterRef="record_swh"/>
          <ParameterRefEntry parameterRef="record_spare_flags"/>
          <ParameterRefEntry parameterRef="record_bad_quality"/>
          <ParameterRefEntry parameterRef="record_ice"/>
          <ParameterRefEntry parameterRef="record_land"/>
          <ParameterRefEntry parameterRef="record_lat">
            <IncludeCondition><Comparison parameterRef="with_position" value="1"/></IncludeCondition>
          </ParameterRefEntry>
          <ParameterRefEntry parameterRef="record_lon">
            <IncludeCondition><Comparison parameterRef="with_position" value="1"/></IncludeCondition>
          </ParameterRefEntry>
          <ParameterRefEntry parameterRef="record_ku_attenuation">
            <IncludeCondition><Comparison parameterRef="with_radiometer" value="1"/></IncludeCondition>
          </ParameterRefEntry>
          <ParameterRefEntry parameterRef="record_wet_troposphere">
            <IncludeCondition><Comparison parameterRef="with_radiometer" value="1"/></IncludeCondition>
          </ParameterRefEntry>
          <ParameterRefEntry parameterRef="record_brightness_18">
            <IncludeCondition><Comparison parameterRef="with_radiometer" value="1"/></IncludeCondition>
          </ParameterRefEntry>
          <ParameterRefEntry parameterRef="record_brightness_21">
            <IncludeCondition><Comparison parameterRef="with_radiometer" value="1"/></IncludeCondition>
          </ParameterRefEntry>
          <ParameterRefEntry parameterRef="record_brightness_37">
            <IncludeCondition><Comparison parameterRef="with_radiometer" value="1"/></IncludeCondition>
          </ParameterRefEntry>
          <ParameterRefEntry parameterRef="record_off_nadir_angle">
            <IncludeCondition><Comparison parameterRef="with_retracker" value="1"/></IncludeCondition>
          </ParameterRefEntry>
          <ParameterRefEntry parameterRef="record_sigma0_ku_rms">
            <IncludeCondition><Comparison parameterRef="with_retracker" value="1"/></IncludeCondition>
          </ParameterRefEntry>
          <ParameterRefEntry parameterRef="record_sigma0_ku_count">
            <IncludeCondition><Comparison parameterRef="with_retracker" value="1"/></IncludeCondition>
          </ParameterRefEntry>
          <ParameterRefEntry parameterRef="record_swh_rms">
            <IncludeCondition><Comparison parameterRef="with_retracker" value="1"/></IncludeCondition>
          </ParameterRefEntry>
          <ParameterRefEntry parameterRef="record_atmosphere_ku">
            <IncludeCondition><Comparison parameterRef="with_attenuation" value="1"/></IncludeCondition>
          </ParameterRefEntry>
          <ParameterRefEntry parameterRef="record_atmosphere_c">
            <IncludeCondition><Comparison parameterRef="with_attenuation" value="1"/></IncludeCondition>
          </ParameterRefEntry>
        </EntryList>
      </SequenceContainer>
      <SequenceContainer name="Word" abstract="true">
        <EntryList>
          <ParameterRefEntry parameterRef="word"/>
        </EntryList>
      </SequenceContainer>
      <SequenceContainer name="WindError" abstract="true">
        <EntryList>
          <ParameterRefEntry parameterRef="result_error"/>
          <ParameterRefEntry parameterRef="mean_error"/>
        </EntryList>
      </SequenceContainer>
      <SequenceContainer name="Housekeeping">
        <EntryList>
          <ParameterRefEntry parameterRef="request"/>
          <ParameterRefEntry parameterRef="protocol_version"/>
          <ParameterRefEntry parameterRef="spare_offers"/>
          <ParameterRefEntry parameterRef="has_own_frames"/>
          <ParameterRefEntry parameterRef="has_key"/>
          <ParameterRefEntry parameterRef="is_guarded"/>
          <ParameterRefEntry parameterRef="offers_faults"/>
          <ParameterRefEntry parameterRef="offers_float"/>
          <ParameterRefEntry parameterRef="config_algorithm"/>
          <ParameterRefEntry parameterRef="config_kernel"/>
          <ParameterRefEntry parameterRef="config_spare_options"/>
          <ParameterRefEntry parameterRef="config_avoid_ice"/>
          <ParameterRefEntry parameterRef="config_screen"/>
          <ParameterRefEntry parameterRef="config_correct"/>
          <ParameterRefEntry parameterRef="config_c_band_correction"/>
          <ParameterRefEntry parameterRef="config_envisat_limits"/>
          <ParameterRefEntry parameterRef="config_high_wind"/>
          <ParameterRefEntry parameterRef="config_ku_offset"/>
          <ParameterRefEntry parameterRef="config_c_offset"/>
          <ParameterRefEntry parameterRef="config_min_sigma0"/>
          <ParameterRefEntry parameterRef="config_max_sigma0"/>
          <ParameterRefEntry parameterRef="config_max_swh"/>
          <ParameterRefEntry parameterRef="config_average_length"/>
          <ParameterRefEntry parameterRef="frames"/>
          <ParameterRefEntry parameterRef="winds"/>
          <ParameterRefEntry parameterRef="flagged_land"/>
          <ParameterRefEntry parameterRef="flagged_ice"/>
          <ParameterRefEntry parameterRef="flagged_bad_quality"/>
          <ParameterRefEntry parameterRef="flagged_ku_missing"/>
          <ParameterRefEntry parameterRef="flagged_ku_out_of_range"/>
          <ParameterRefEntry parameterRef="flagged_c_missing"/>
          <ParameterRefEntry parameterRef="flagged_c_out_of_range"/>
          <ParameterRefEntry parameterRef="flagged_swh_missing"/>
          <ParameterRefEntry parameterRef="flagged_swh_out_of_range"/>
          <ParameterRefEntry parameterRef="flagged_not_converged"/>
          <ParameterRefEntry parameterRef="flagged_tables_damaged"/>
          <ParameterRefEntry parameterRef="flagged_rain"/>
          <ParameterRefEntry parameterRef="flagged_clamped"/>
          <ParameterRefEntry parameterRef="flagged_outside_model"/>
          <ParameterRefEntry parameterRef="flagged_no_branch"/>
          <ParameterRefEntry parameterRef="flagged_high_wind"/>
          <ParameterRefEntry parameterRef="flagged_uncorrected"/>
          <ParameterRefEntry parameterRef="bytes_received"/>
          <ParameterRefEntry parameterRef="bytes_in_packets"/>
          <ParameterRefEntry parameterRef="bytes_discarded"/>
          <ParameterRefEntry parameterRef="packets"/>
          <ParameterRefEntry parameterRef="bad_headers"/>
          <ParameterRefEntry parameterRef="bad_crcs"/>
          <ParameterRefEntry parameterRef="repeats"/>
          <ParameterRefEntry parameterRef="refusals"/>
          <ParameterRefEntry parameterRef="images_activated"/>
          <ParameterRefEntry parameterRef="images_refused"/>
          <ParameterRefEntry parameterRef="scan_passes"/>
          <ParameterRefEntry parameterRef="repairs"/>
          <ParameterRefEntry parameterRef="failed_repairs"/>
          <ParameterRefEntry parameterRef="traps"/>
          <ParameterRefEntry parameterRef="table_count"/>
          <ContainerRefEntry containerRef="HeldTable">
            <RepeatEntry><Count><DynamicValue><ParameterInstanceRef parameterRef="table_count"/></DynamicValue></Count></RepeatEntry>
          </ContainerRefEntry>
          <ContainerRefEntry containerRef="SecondProtocol">
            <IncludeCondition><Comparison parameterRef="protocol_version" value="2"/></IncludeCondition>
          </ContainerRefEntry>
          <ParameterRefEntry parameterRef="crc"/>
        </EntryList>
        <BaseContainer containerRef="CCSDSPacket">
          <RestrictionCriteria><Comparison parameterRef="apid" value="272"/></RestrictionCriteria>
        </BaseContainer>
      </SequenceContainer>
      <SequenceContainer name="Results">
        <EntryList>
          <ParameterRefEntry parameterRef="request"/>
          <ParameterRefEntry parameterRef="packets_before"/>
          <ParameterRefEntry parameterRef="result_count"/>
          <ParameterRefEntry parameterRef="repairs_low"/>
          <ContainerRefEntry containerRef="Result">
            <RepeatEntry><Count><DynamicValue><ParameterInstanceRef parameterRef="result_count"/></DynamicValue></Count></RepeatEntry>
          </ContainerRefEntry>
          <ParameterRefEntry parameterRef="crc"/>
        </EntryList>
        <BaseContainer containerRef="CCSDSPacket">
          <RestrictionCriteria><Comparison parameterRef="apid" value="273"/></RestrictionCriteria>
        </BaseContainer>
      </SequenceContainer>
      <SequenceContainer name="SuperObservation">
        <EntryList>
          <ParameterRefEntry parameterRef="request"/>
          <ParameterRefEntry parameterRef="mean_last_frame"/>
          <ParameterRefEntry parameterRef="mean_length"/>
          <ParameterRefEntry parameterRef="mean_time"/>
          <ParameterRefEntry parameterRef="mean_wind"/>
          <ParameterRefEntry parameterRef="mean_spare_flags"/>
          <ParameterRefEntry parameterRef="mean_possible_ice"/>
          <ParameterRefEntry parameterRef="mean_not_open_sea"/>
          <ParameterRefEntry parameterRef="mean_uncorrected"/>
          <ParameterRefEntry parameterRef="mean_high_wind"/>
          <ParameterRefEntry parameterRef="mean_no_branch"/>
          <ParameterRefEntry parameterRef="mean_outside_model"/>
          <ParameterRefEntry parameterRef="mean_clamped"/>
          <ParameterRefEntry parameterRef="mean_rain"/>
          <ParameterRefEntry parameterRef="mean_tables_damaged"/>
          <ParameterRefEntry parameterRef="mean_not_converged"/>
          <ParameterRefEntry parameterRef="mean_swh_out_of_range"/>
          <ParameterRefEntry parameterRef="mean_swh_missing"/>
          <ParameterRefEntry parameterRef="mean_c_out_of_range"/>
          <ParameterRefEntry parameterRef="mean_c_missing"/>
          <ParameterRefEntry parameterRef="mean_ku_out_of_range"/>
          <ParameterRefEntry parameterRef="mean_ku_missing"/>
          <ParameterRefEntry parameterRef="mean_bad_quality"/>
          <ParameterRefEntry parameterRef="mean_ice"/>
          <ParameterRefEntry parameterRef="mean_land"/>
          <ParameterRefEntry parameterRef="mean_friction_velocity"/>
          <ParameterRefEntry parameterRef="mean_stress"/>
          <ParameterRefEntry parameterRef="crc"/>
        </EntryList>
        <BaseContainer containerRef="CCSDSPacket">
          <RestrictionCriteria><Comparison parameterRef="apid" value="274"/></RestrictionCriteria>
        </BaseContainer>
      </SequenceContainer>
      <SequenceContainer name="Records">
        <EntryList>
          <ParameterRefEntry parameterRef="request"/>
          <ParameterRefEntry parameterRef="spare_contents"/>
          <ParameterRefEntry parameterRef="with_attenuation"/>
          <ParameterRefEntry parameterRef="with_retracker"/>
          <ParameterRefEntry parameterRef="send_records"/>
          <ParameterRefEntry parameterRef="with_radiometer"/>
          <ParameterRefEntry parameterRef="with_position"/>
          <ParameterRefEntry parameterRef="record_count"/>
          <ParameterRefEntry parameterRef="base_time"/>
          <ContainerRefEntry containerRef="Record">
            <RepeatEntry><Count><DynamicValue><ParameterInstanceRef parameterRef="record_count"/></DynamicValue></Count></RepeatEntry>
          </ContainerRefEntry>
          <ParameterRefEntry parameterRef="crc"/>
        </EntryList>
        <BaseContainer containerRef="CCSDSPacket">
          <RestrictionCriteria><Comparison parameterRef="apid" value="275"/></RestrictionCriteria>
        </BaseContainer>
      </SequenceContainer>
      <SequenceContainer name="Acknowledgement">
        <EntryList>
          <ParameterRefEntry parameterRef="request"/>
          <ParameterRefEntry parameterRef="acknowledged_apid"/>
          <ParameterRefEntry parameterRef="status"/>
          <ParameterRefEntry parameterRef="padding"/>
          <ParameterRefEntry parameterRef="crc"/>
        </EntryList>
        <BaseContainer containerRef="CCSDSPacket">
          <RestrictionCriteria><Comparison parameterRef="apid" value="276"/></RestrictionCriteria>
        </BaseContainer>
      </SequenceContainer>
      <SequenceContainer name="TableWords">
        <EntryList>
          <ParameterRefEntry parameterRef="request"/>
          <ParameterRefEntry parameterRef="words_table"/>
          <ParameterRefEntry parameterRef="words_first"/>
          <ParameterRefEntry parameterRef="word_count"/>
          <ContainerRefEntry containerRef="Word">
            <RepeatEntry><Count><DynamicValue><ParameterInstanceRef parameterRef="word_count"/></DynamicValue></Count></RepeatEntry>
          </ContainerRefEntry>
          <ParameterRefEntry parameterRef="crc"/>
        </EntryList>
        <BaseContainer containerRef="CCSDSPacket">
          <RestrictionCriteria><Comparison parameterRef="apid" value="277"/></RestrictionCriteria>
        </BaseContainer>
      </SequenceContainer>
      <SequenceContainer name="WindErrors">
        <EntryList>
          <ParameterRefEntry parameterRef="request"/>
          <ParameterRefEntry parameterRef="error_count"/>
          <ContainerRefEntry containerRef="WindError">
            <RepeatEntry><Count><DynamicValue><ParameterInstanceRef parameterRef="error_count"/></DynamicValue></Count></RepeatEntry>
          </ContainerRefEntry>
          <ParameterRefEntry parameterRef="crc"/>
        </EntryList>
        <BaseContainer containerRef="CCSDSPacket">
          <RestrictionCriteria><Comparison parameterRef="apid" value="278"/></RestrictionCriteria>
        </BaseContainer>
      </SequenceContainer>
      <SequenceContainer name="Winds">
        <EntryList>
          <ParameterRefEntry parameterRef="request"/>
          <ParameterRefEntry parameterRef="telemetry_version"/>
          <ParameterRefEntry parameterRef="packet_number"/>
          <ParameterRefEntry parameterRef="setup_tag"/>
          <ParameterRefEntry parameterRef="row_count"/>
          <ParameterRefEntry parameterRef="rows_algorithm"/>
          <ParameterRefEntry parameterRef="frames_in_row"/>
          <ParameterRefEntry parameterRef="first_time"/>
          <ParameterRefEntry parameterRef="first_lat"/>
          <ParameterRefEntry parameterRef="first_lon"/>
          <ParameterRefEntry parameterRef="packed_rows"/>
          <ParameterRefEntry parameterRef="crc"/>
        </EntryList>
        <BaseContainer containerRef="CCSDSPacket">
          <RestrictionCriteria><Comparison parameterRef="apid" value="280"/></RestrictionCriteria>
        </BaseContainer>
      </SequenceContainer>
      <SequenceContainer name="Means">
        <EntryList>
          <ParameterRefEntry parameterRef="request"/>
          <ParameterRefEntry parameterRef="telemetry_version"/>
          <ParameterRefEntry parameterRef="packet_number"/>
          <ParameterRefEntry parameterRef="setup_tag"/>
          <ParameterRefEntry parameterRef="row_count"/>
          <ParameterRefEntry parameterRef="rows_algorithm"/>
          <ParameterRefEntry parameterRef="frames_in_row"/>
          <ParameterRefEntry parameterRef="first_time"/>
          <ParameterRefEntry parameterRef="first_lat"/>
          <ParameterRefEntry parameterRef="first_lon"/>
          <ParameterRefEntry parameterRef="packed_rows"/>
          <ParameterRefEntry parameterRef="crc"/>
        </EntryList>
        <BaseContainer containerRef="CCSDSPacket">
          <RestrictionCriteria><Comparison parameterRef="apid" value="281"/></RestrictionCriteria>
        </BaseContainer>
      </SequenceContainer>
      <SequenceContainer name="FlightHousekeeping">
        <EntryList>
          <ParameterRefEntry parameterRef="request"/>
          <ParameterRefEntry parameterRef="telemetry_version"/>
          <ParameterRefEntry parameterRef="packet_number"/>
          <ParameterRefEntry parameterRef="setup_tag"/>
          <ParameterRefEntry parameterRef="row_count"/>
          <ParameterRefEntry parameterRef="last_frame_time"/>
          <ParameterRefEntry parameterRef="instrument_algorithm"/>
          <ParameterRefEntry parameterRef="instrument_kernel"/>
          <ParameterRefEntry parameterRef="instrument_spare_options"/>
          <ParameterRefEntry parameterRef="instrument_avoid_ice"/>
          <ParameterRefEntry parameterRef="instrument_screen"/>
          <ParameterRefEntry parameterRef="instrument_correct"/>
          <ParameterRefEntry parameterRef="instrument_c_band_correction"/>
          <ParameterRefEntry parameterRef="instrument_envisat_limits"/>
          <ParameterRefEntry parameterRef="instrument_high_wind"/>
          <ParameterRefEntry parameterRef="instrument_ku_offset"/>
          <ParameterRefEntry parameterRef="instrument_c_offset"/>
          <ParameterRefEntry parameterRef="instrument_min_sigma0"/>
          <ParameterRefEntry parameterRef="instrument_max_sigma0"/>
          <ParameterRefEntry parameterRef="instrument_max_swh"/>
          <ParameterRefEntry parameterRef="instrument_average_length"/>
          <ParameterRefEntry parameterRef="instrument_max_gap"/>
          <ParameterRefEntry parameterRef="storage"/>
          <ParameterRefEntry parameterRef="frames"/>
          <ParameterRefEntry parameterRef="winds"/>
          <ParameterRefEntry parameterRef="lost_packets"/>
          <ParameterRefEntry parameterRef="lost_rows"/>
          <ParameterRefEntry parameterRef="repairs"/>
          <ParameterRefEntry parameterRef="failed_repairs"/>
          <ParameterRefEntry parameterRef="mismatches"/>
          <ParameterRefEntry parameterRef="table_count"/>
          <ParameterRefEntry parameterRef="algorithm_table_id"/>
          <ParameterRefEntry parameterRef="algorithm_table_damaged"/>
          <ParameterRefEntry parameterRef="algorithm_table_words"/>
          <ParameterRefEntry parameterRef="algorithm_table_crc"/>
          <ParameterRefEntry parameterRef="rain_table_id"/>
          <ParameterRefEntry parameterRef="rain_table_damaged"/>
          <ParameterRefEntry parameterRef="rain_table_words"/>
          <ParameterRefEntry parameterRef="rain_table_crc"/>
          <ParameterRefEntry parameterRef="young_table_id"/>
          <ParameterRefEntry parameterRef="young_table_damaged"/>
          <ParameterRefEntry parameterRef="young_table_words"/>
          <ParameterRefEntry parameterRef="young_table_crc"/>
          <ParameterRefEntry parameterRef="attenuation_table_id"/>
          <ParameterRefEntry parameterRef="attenuation_table_damaged"/>
          <ParameterRefEntry parameterRef="attenuation_table_words"/>
          <ParameterRefEntry parameterRef="attenuation_table_crc"/>
          <ParameterRefEntry parameterRef="atmosphere_table_id"/>
          <ParameterRefEntry parameterRef="atmosphere_table_damaged"/>
          <ParameterRefEntry parameterRef="atmosphere_table_words"/>
          <ParameterRefEntry parameterRef="atmosphere_table_crc"/>
          <ParameterRefEntry parameterRef="screen_table_id"/>
          <ParameterRefEntry parameterRef="screen_table_damaged"/>
          <ParameterRefEntry parameterRef="screen_table_words"/>
          <ParameterRefEntry parameterRef="screen_table_crc"/>
          <ParameterRefEntry parameterRef="crc"/>
        </EntryList>
        <BaseContainer containerRef="CCSDSPacket">
          <RestrictionCriteria><Comparison parameterRef="apid" value="282"/></RestrictionCriteria>
        </BaseContainer>
      </SequenceContainer>
      <SequenceContainer name="StatusReport" shortDescription="The health of a flying device.">
        <EntryList>
          <ParameterRefEntry parameterRef="report_spare"/>
          <ParameterRefEntry parameterRef="report_version"/>
          <ParameterRefEntry parameterRef="device_id"/>
          <ParameterRefEntry parameterRef="start_number"/>
          <ParameterRefEntry parameterRef="run"/>
          <ParameterRefEntry parameterRef="report_number"/>
          <ParameterRefEntry parameterRef="setup_tag"/>
          <ParameterRefEntry parameterRef="last_frame_time"/>
          <ParameterRefEntry parameterRef="start_cause"/>
          <ParameterRefEntry parameterRef="storage"/>
          <ParameterRefEntry parameterRef="damaged_tables"/>
          <ParameterRefEntry parameterRef="packets_made"/>
          <ParameterRefEntry parameterRef="rows_made"/>
          <ParameterRefEntry parameterRef="frames"/>
          <ParameterRefEntry parameterRef="bad_lines"/>
          <ParameterRefEntry parameterRef="lost_frames"/>
          <ParameterRefEntry parameterRef="failed_saves"/>
          <ParameterRefEntry parameterRef="start_cause_4_before"/>
          <ParameterRefEntry parameterRef="start_cause_3_before"/>
          <ParameterRefEntry parameterRef="start_cause_2_before"/>
          <ParameterRefEntry parameterRef="start_cause_1_before"/>
          <ParameterRefEntry parameterRef="status_lists"/>
          <ParameterRefEntry parameterRef="crc"/>
        </EntryList>
        <BaseContainer containerRef="CCSDSPacket">
          <RestrictionCriteria><Comparison parameterRef="apid" value="283"/></RestrictionCriteria>
        </BaseContainer>
      </SequenceContainer>
      <SequenceContainer name="CommandReport" shortDescription="How far the commands that came as messages have got.">
        <EntryList>
          <ParameterRefEntry parameterRef="report_spare"/>
          <ParameterRefEntry parameterRef="report_version"/>
          <ParameterRefEntry parameterRef="device_id"/>
          <ParameterRefEntry parameterRef="start_number"/>
          <ParameterRefEntry parameterRef="run"/>
          <ParameterRefEntry parameterRef="report_number"/>
          <ParameterRefEntry parameterRef="setup_tag"/>
          <ParameterRefEntry parameterRef="last_frame_time"/>
          <ParameterRefEntry parameterRef="last_obeyed"/>
          <ParameterRefEntry parameterRef="messages_rejected"/>
          <ParameterRefEntry parameterRef="waiting_upload"/>
          <ParameterRefEntry parameterRef="waiting_parts"/>
          <ParameterRefEntry parameterRef="command_lists"/>
          <ParameterRefEntry parameterRef="crc"/>
        </EntryList>
        <BaseContainer containerRef="CCSDSPacket">
          <RestrictionCriteria><Comparison parameterRef="apid" value="284"/></RestrictionCriteria>
        </BaseContainer>
      </SequenceContainer>
      <SequenceContainer name="Row" shortDescription="One wind, as nadirwind decode --format ccsds writes it.">
        <EntryList>
          <ParameterRefEntry parameterRef="row_version"/>
          <ParameterRefEntry parameterRef="device_id"/>
          <ParameterRefEntry parameterRef="rows_algorithm"/>
          <ParameterRefEntry parameterRef="setup_tag"/>
          <ParameterRefEntry parameterRef="time"/>
          <ParameterRefEntry parameterRef="lat"/>
          <ParameterRefEntry parameterRef="lon"/>
          <ParameterRefEntry parameterRef="wind_speed"/>
          <ParameterRefEntry parameterRef="wind_speed_error"/>
          <ParameterRefEntry parameterRef="friction_velocity"/>
          <ParameterRefEntry parameterRef="wind_stress"/>
          <ParameterRefEntry parameterRef="row_spare_flags"/>
          <ParameterRefEntry parameterRef="row_possible_ice"/>
          <ParameterRefEntry parameterRef="row_not_open_sea"/>
          <ParameterRefEntry parameterRef="row_uncorrected"/>
          <ParameterRefEntry parameterRef="row_high_wind"/>
          <ParameterRefEntry parameterRef="row_no_branch"/>
          <ParameterRefEntry parameterRef="row_outside_model"/>
          <ParameterRefEntry parameterRef="row_clamped"/>
          <ParameterRefEntry parameterRef="row_rain"/>
          <ParameterRefEntry parameterRef="row_tables_damaged"/>
          <ParameterRefEntry parameterRef="row_not_converged"/>
          <ParameterRefEntry parameterRef="row_swh_out_of_range"/>
          <ParameterRefEntry parameterRef="row_swh_missing"/>
          <ParameterRefEntry parameterRef="row_c_out_of_range"/>
          <ParameterRefEntry parameterRef="row_c_missing"/>
          <ParameterRefEntry parameterRef="row_ku_out_of_range"/>
          <ParameterRefEntry parameterRef="row_ku_missing"/>
          <ParameterRefEntry parameterRef="row_bad_quality"/>
          <ParameterRefEntry parameterRef="row_ice"/>
          <ParameterRefEntry parameterRef="row_land"/>
          <ParameterRefEntry parameterRef="crc"/>
        </EntryList>
        <BaseContainer containerRef="CCSDSPacket">
          <RestrictionCriteria><Comparison parameterRef="apid" value="287"/></RestrictionCriteria>
        </BaseContainer>
      </SequenceContainer>
    </ContainerSet>
  </TelemetryMetaData>
  <CommandMetaData>
    <ArgumentTypeSet>
      <IntegerArgumentType name="u1" signed="false">
        <IntegerDataEncoding sizeInBits="1" encoding="unsigned"/>
        <ValidRangeSet><ValidRange minInclusive="0" maxInclusive="1"/></ValidRangeSet>
      </IntegerArgumentType>
      <IntegerArgumentType name="bit" signed="false">
        <IntegerDataEncoding sizeInBits="8" encoding="unsigned"/>
        <ValidRangeSet><ValidRange minInclusive="0" maxInclusive="31"/></ValidRangeSet>
      </IntegerArgumentType>
      <IntegerArgumentType name="average_length" signed="false">
        <IntegerDataEncoding sizeInBits="16" encoding="unsigned"/>
        <ValidRangeSet><ValidRange minInclusive="1" maxInclusive="1000"/></ValidRangeSet>
      </IntegerArgumentType>
      <IntegerArgumentType name="u14" signed="false">
        <IntegerDataEncoding sizeInBits="14" encoding="unsigned"/>
        <ValidRangeSet><ValidRange minInclusive="0" maxInclusive="16383"/></ValidRangeSet>
      </IntegerArgumentType>
      <IntegerArgumentType name="u16" signed="false">
        <IntegerDataEncoding sizeInBits="16" encoding="unsigned"/>
        <ValidRangeSet><ValidRange minInclusive="0" maxInclusive="65535"/></ValidRangeSet>
      </IntegerArgumentType>
      <IntegerArgumentType name="u32" signed="false">
        <IntegerDataEncoding sizeInBits="32" encoding="unsigned"/>
        <ValidRangeSet><ValidRange minInclusive="0" maxInclusive="4294967295"/></ValidRangeSet>
      </IntegerArgumentType>
      <!-- COSMOS refuses a file in which an argument has two inclusive bounds that are not whole numbers. -->
      <FloatArgumentType name="gap" sizeInBits="64" shortDescription="The longest step between consecutive frames.">
        <UnitSet><Unit>s</Unit></UnitSet>
        <IntegerDataEncoding sizeInBits="16" encoding="unsigned">
          <DefaultCalibrator><PolynomialCalibrator><Term coefficient="1000" exponent="1"/></PolynomialCalibrator></DefaultCalibrator>
        </IntegerDataEncoding>
        <ValidRangeSet><ValidRange minExclusive="0" maxInclusive="60"/></ValidRangeSet>
      </FloatArgumentType>
      <FloatArgumentType name="offset" sizeInBits="64">
        <UnitSet><Unit>dB</Unit></UnitSet>
        <IntegerDataEncoding sizeInBits="16" encoding="twosComplement">
          <DefaultCalibrator><PolynomialCalibrator><Term coefficient="100" exponent="1"/></PolynomialCalibrator></DefaultCalibrator>
        </IntegerDataEncoding>
        <ValidRangeSet><ValidRange minInclusive="-20" maxInclusive="20"/></ValidRangeSet>
      </FloatArgumentType>
      <FloatArgumentType name="sigma0" sizeInBits="64" shortDescription="Raw -32768 is no value.">
        <UnitSet><Unit>dB</Unit></UnitSet>
        <IntegerDataEncoding sizeInBits="16" encoding="twosComplement">
          <DefaultCalibrator><PolynomialCalibrator><Term coefficient="100" exponent="1"/></PolynomialCalibrator></DefaultCalibrator>
        </IntegerDataEncoding>
        <ValidRangeSet><ValidRange minInclusive="-327.68" maxExclusive="100"/></ValidRangeSet>
      </FloatArgumentType>
      <FloatArgumentType name="sigma0_limit" sizeInBits="64">
        <UnitSet><Unit>dB</Unit></UnitSet>
        <IntegerDataEncoding sizeInBits="16" encoding="twosComplement">
          <DefaultCalibrator><PolynomialCalibrator><Term coefficient="100" exponent="1"/></PolynomialCalibrator></DefaultCalibrator>
        </IntegerDataEncoding>
        <ValidRangeSet><ValidRange minInclusive="5" maxInclusive="30"/></ValidRangeSet>
      </FloatArgumentType>
      <AbsoluteTimeArgumentType name="time" shortDescription="Raw ms since 2000.">
        <Encoding units="seconds" scale="0.001" offset="946684800"><IntegerDataEncoding sizeInBits="64" encoding="twosComplement"/></Encoding>
        <ReferenceTime><Epoch>UNIX</Epoch></ReferenceTime>
      </AbsoluteTimeArgumentType>
      <FloatArgumentType name="wave_height" sizeInBits="64" shortDescription="Raw -32768 is no value.">
        <UnitSet><Unit>m</Unit></UnitSet>
        <IntegerDataEncoding sizeInBits="16" encoding="twosComplement">
          <DefaultCalibrator><PolynomialCalibrator><Term coefficient="1000" exponent="1"/></PolynomialCalibrator></DefaultCalibrator>
        </IntegerDataEncoding>
        <ValidRangeSet><ValidRange minInclusive="-32.768" maxExclusive="32"/></ValidRangeSet>
      </FloatArgumentType>
      <FloatArgumentType name="wave_height_limit" sizeInBits="64">
        <UnitSet><Unit>m</Unit></UnitSet>
        <IntegerDataEncoding sizeInBits="16" encoding="twosComplement">
          <DefaultCalibrator><PolynomialCalibrator><Term coefficient="1000" exponent="1"/></PolynomialCalibrator></DefaultCalibrator>
        </IntegerDataEncoding>
        <ValidRangeSet><ValidRange minInclusive="0" maxInclusive="20"/></ValidRangeSet>
      </FloatArgumentType>
      <EnumeratedArgumentType name="kernel">
        <IntegerDataEncoding sizeInBits="8" encoding="unsigned"/>
        <EnumerationList>
          <Enumeration value="0" label="fixed"/>
          <Enumeration value="1" label="float"/>
        </EnumerationList>
      </EnumeratedArgumentType>
      <EnumeratedArgumentType name="table">
        <IntegerDataEncoding sizeInBits="8" encoding="unsigned"/>
        <EnumerationList>
          <Enumeration value="0" label="none"/>
          <Enumeration value="1" label="mcw"/>
          <Enumeration value="2" label="lcm"/>
          <Enumeration value="3" label="abdalla"/>
          <Enumeration value="4" label="gourrion"/>
          <Enumeration value="5" label="collard"/>
          <Enumeration value="6" label="elfouhaily"/>
          <Enumeration value="7" label="dual"/>
          <Enumeration value="8" label="lillibridge"/>
          <Enumeration value="9" label="onboard"/>
          <Enumeration value="64" label="rain"/>
          <Enumeration value="65" label="young"/>
          <Enumeration value="66" label="attenuation"/>
          <Enumeration value="67" label="atmosphere"/>
          <Enumeration value="68" label="screen"/>
          <Enumeration value="69" label="ice"/>
        </EnumerationList>
      </EnumeratedArgumentType>
    </ArgumentTypeSet>
    <MetaCommandSet>
      <MetaCommand name="Open">
        <ArgumentList>
          <Argument name="sequence_count" argumentTypeRef="u14"/>
          <Argument name="request" argumentTypeRef="u16"/>
        </ArgumentList>
        <CommandContainer name="OpenPacket">
          <EntryList>
            <FixedValueEntry name="identification" binaryValue="1100" sizeInBits="16"/>
            <FixedValueEntry name="sequence_flags" binaryValue="03" sizeInBits="2"/>
            <ArgumentRefEntry argumentRef="sequence_count"/>
            <FixedValueEntry name="data_length" binaryValue="0009" sizeInBits="16"/>
            <ArgumentRefEntry argumentRef="request"/>
            <FixedValueEntry name="protocol_version" binaryValue="02" sizeInBits="8"/>
            <FixedValueEntry name="padding" binaryValue="0000000000" sizeInBits="40"/>
          </EntryList>
        </CommandContainer>
      </MetaCommand>
      <MetaCommand name="Report">
        <ArgumentList>
          <Argument name="sequence_count" argumentTypeRef="u14"/>
          <Argument name="request" argumentTypeRef="u16"/>
        </ArgumentList>
        <CommandContainer name="ReportPacket">
          <EntryList>
            <FixedValueEntry name="identification" binaryValue="1101" sizeInBits="16"/>
            <FixedValueEntry name="sequence_flags" binaryValue="03" sizeInBits="2"/>
            <ArgumentRefEntry argumentRef="sequence_count"/>
            <FixedValueEntry name="data_length" binaryValue="0009" sizeInBits="16"/>
            <ArgumentRefEntry argumentRef="request"/>
            <FixedValueEntry name="padding" binaryValue="000000000000" sizeInBits="48"/>
          </EntryList>
        </CommandContainer>
      </MetaCommand>
      <MetaCommand name="Configure">
        <ArgumentList>
          <Argument name="sequence_count" argumentTypeRef="u14"/>
          <Argument name="request" argumentTypeRef="u16"/>
          <Argument name="algorithm" argumentTypeRef="table"/>
          <Argument name="kernel" argumentTypeRef="kernel"/>
          <Argument name="avoid_ice" argumentTypeRef="u1" initialValue="0"/>
          <Argument name="screen" argumentTypeRef="u1"/>
          <Argument name="correct" argumentTypeRef="u1"/>
          <Argument name="c_band_correction" argumentTypeRef="u1"/>
          <Argument name="envisat_limits" argumentTypeRef="u1"/>
          <Argument name="high_wind" argumentTypeRef="u1"/>
          <Argument name="ku_offset" argumentTypeRef="offset"/>
          <Argument name="c_offset" argumentTypeRef="offset"/>
          <Argument name="min_sigma0" argumentTypeRef="sigma0_limit"/>
          <Argument name="max_sigma0" argumentTypeRef="sigma0_limit"/>
          <Argument name="max_swh" argumentTypeRef="wave_height_limit"/>
          <Argument name="average_length" argumentTypeRef="average_length"/>
          <Argument name="max_gap" argumentTypeRef="gap"/>
        </ArgumentList>
        <CommandContainer name="ConfigurePacket">
          <EntryList>
            <FixedValueEntry name="identification" binaryValue="1102" sizeInBits="16"/>
            <FixedValueEntry name="sequence_flags" binaryValue="03" sizeInBits="2"/>
            <ArgumentRefEntry argumentRef="sequence_count"/>
            <FixedValueEntry name="data_length" binaryValue="0014" sizeInBits="16"/>
            <ArgumentRefEntry argumentRef="request"/>
            <ArgumentRefEntry argumentRef="algorithm"/>
            <ArgumentRefEntry argumentRef="kernel"/>
            <FixedValueEntry name="spare_options" binaryValue="00" sizeInBits="2"/>
            <ArgumentRefEntry argumentRef="avoid_ice"/>
            <ArgumentRefEntry argumentRef="screen"/>
            <ArgumentRefEntry argumentRef="correct"/>
            <ArgumentRefEntry argumentRef="c_band_correction"/>
            <ArgumentRefEntry argumentRef="envisat_limits"/>
            <ArgumentRefEntry argumentRef="high_wind"/>
            <ArgumentRefEntry argumentRef="ku_offset"/>
            <ArgumentRefEntry argumentRef="c_offset"/>
            <ArgumentRefEntry argumentRef="min_sigma0"/>
            <ArgumentRefEntry argumentRef="max_sigma0"/>
            <ArgumentRefEntry argumentRef="max_swh"/>
            <ArgumentRefEntry argumentRef="average_length"/>
            <ArgumentRefEntry argumentRef="max_gap"/>
          </EntryList>
        </CommandContainer>
      </MetaCommand>
      <MetaCommand name="OneFrame">
        <ArgumentList>
          <Argument name="sequence_count" argumentTypeRef="u14"/>
          <Argument name="request" argumentTypeRef="u16"/>
          <Argument name="time" argumentTypeRef="time"/>
          <Argument name="sigma0_ku" argumentTypeRef="sigma0"/>
          <Argument name="sigma0_c" argumentTypeRef="sigma0"/>
          <Argument name="swh" argumentTypeRef="wave_height"/>
          <Argument name="bad_quality" argumentTypeRef="u1"/>
          <Argument name="ice" argumentTypeRef="u1"/>
          <Argument name="land" argumentTypeRef="u1"/>
        </ArgumentList>
        <CommandContainer name="OneFramePacket">
          <EntryList>
            <FixedValueEntry name="identification" binaryValue="1103" sizeInBits="16"/>
            <FixedValueEntry name="sequence_flags" binaryValue="03" sizeInBits="2"/>
            <ArgumentRefEntry argumentRef="sequence_count"/>
            <FixedValueEntry name="data_length" binaryValue="0016" sizeInBits="16"/>
            <ArgumentRefEntry argumentRef="request"/>
            <FixedValueEntry name="contents" binaryValue="00" sizeInBits="8"/>
            <FixedValueEntry name="count" binaryValue="01" sizeInBits="8"/>
            <ArgumentRefEntry argumentRef="time"/>
            <FixedValueEntry name="time_offset" binaryValue="0000" sizeInBits="16"/>
            <ArgumentRefEntry argumentRef="sigma0_ku"/>
            <ArgumentRefEntry argumentRef="sigma0_c"/>
            <ArgumentRefEntry argumentRef="swh"/>
            <FixedValueEntry name="spare_flags" binaryValue="00" sizeInBits="5"/>
            <ArgumentRefEntry argumentRef="bad_quality"/>
            <ArgumentRefEntry argumentRef="ice"/>
            <ArgumentRefEntry argumentRef="land"/>
          </EntryList>
        </CommandContainer>
      </MetaCommand>
      <MetaCommand name="Activate">
        <ArgumentList>
          <Argument name="sequence_count" argumentTypeRef="u14"/>
          <Argument name="request" argumentTypeRef="u16"/>
          <Argument name="image_crc" argumentTypeRef="u32"/>
        </ArgumentList>
        <CommandContainer name="ActivatePacket">
          <EntryList>
            <FixedValueEntry name="identification" binaryValue="1105" sizeInBits="16"/>
            <FixedValueEntry name="sequence_flags" binaryValue="03" sizeInBits="2"/>
            <ArgumentRefEntry argumentRef="sequence_count"/>
            <FixedValueEntry name="data_length" binaryValue="0009" sizeInBits="16"/>
            <ArgumentRefEntry argumentRef="request"/>
            <ArgumentRefEntry argumentRef="image_crc"/>
            <FixedValueEntry name="padding" binaryValue="0000" sizeInBits="16"/>
          </EntryList>
        </CommandContainer>
      </MetaCommand>
      <MetaCommand name="ReadTable">
        <ArgumentList>
          <Argument name="sequence_count" argumentTypeRef="u14"/>
          <Argument name="request" argumentTypeRef="u16"/>
          <Argument name="table" argumentTypeRef="table"/>
          <Argument name="first_word" argumentTypeRef="u16"/>
        </ArgumentList>
        <CommandContainer name="ReadTablePacket">
          <EntryList>
            <FixedValueEntry name="identification" binaryValue="1106" sizeInBits="16"/>
            <FixedValueEntry name="sequence_flags" binaryValue="03" sizeInBits="2"/>
            <ArgumentRefEntry argumentRef="sequence_count"/>
            <FixedValueEntry name="data_length" binaryValue="0009" sizeInBits="16"/>
            <ArgumentRefEntry argumentRef="request"/>
            <ArgumentRefEntry argumentRef="table"/>
            <ArgumentRefEntry argumentRef="first_word"/>
            <FixedValueEntry name="padding" binaryValue="000000" sizeInBits="24"/>
          </EntryList>
        </CommandContainer>
      </MetaCommand>
      <MetaCommand name="FlipBit">
        <ArgumentList>
          <Argument name="sequence_count" argumentTypeRef="u14"/>
          <Argument name="request" argumentTypeRef="u16"/>
          <Argument name="table" argumentTypeRef="table"/>
          <Argument name="word" argumentTypeRef="u16"/>
          <Argument name="bit" argumentTypeRef="bit"/>
        </ArgumentList>
        <CommandContainer name="FlipBitPacket">
          <EntryList>
            <FixedValueEntry name="identification" binaryValue="1107" sizeInBits="16"/>
            <FixedValueEntry name="sequence_flags" binaryValue="03" sizeInBits="2"/>
            <ArgumentRefEntry argumentRef="sequence_count"/>
            <FixedValueEntry name="data_length" binaryValue="0009" sizeInBits="16"/>
            <ArgumentRefEntry argumentRef="request"/>
            <FixedValueEntry name="fault" binaryValue="01" sizeInBits="8"/>
            <ArgumentRefEntry argumentRef="table"/>
            <ArgumentRefEntry argumentRef="word"/>
            <ArgumentRefEntry argumentRef="bit"/>
            <FixedValueEntry name="padding" binaryValue="00" sizeInBits="8"/>
          </EntryList>
        </CommandContainer>
      </MetaCommand>
      <MetaCommand name="Restart">
        <ArgumentList>
          <Argument name="sequence_count" argumentTypeRef="u14"/>
          <Argument name="request" argumentTypeRef="u16"/>
        </ArgumentList>
        <CommandContainer name="RestartPacket">
          <EntryList>
            <FixedValueEntry name="identification" binaryValue="1107" sizeInBits="16"/>
            <FixedValueEntry name="sequence_flags" binaryValue="03" sizeInBits="2"/>
            <ArgumentRefEntry argumentRef="sequence_count"/>
            <FixedValueEntry name="data_length" binaryValue="0009" sizeInBits="16"/>
            <ArgumentRefEntry argumentRef="request"/>
            <FixedValueEntry name="fault" binaryValue="02" sizeInBits="8"/>
            <FixedValueEntry name="padding" binaryValue="0000000000" sizeInBits="40"/>
          </EntryList>
        </CommandContainer>
      </MetaCommand>
      <MetaCommand name="FlipChainBit">
        <ArgumentList>
          <Argument name="sequence_count" argumentTypeRef="u14"/>
          <Argument name="request" argumentTypeRef="u16"/>
          <Argument name="number" argumentTypeRef="u16"/>
          <Argument name="bit" argumentTypeRef="bit"/>
        </ArgumentList>
        <CommandContainer name="FlipChainBitPacket">
          <EntryList>
            <FixedValueEntry name="identification" binaryValue="1107" sizeInBits="16"/>
            <FixedValueEntry name="sequence_flags" binaryValue="03" sizeInBits="2"/>
            <ArgumentRefEntry argumentRef="sequence_count"/>
            <FixedValueEntry name="data_length" binaryValue="0009" sizeInBits="16"/>
            <ArgumentRefEntry argumentRef="request"/>
            <FixedValueEntry name="fault" binaryValue="03" sizeInBits="8"/>
            <FixedValueEntry name="table" binaryValue="00" sizeInBits="8"/>
            <ArgumentRefEntry argumentRef="number"/>
            <ArgumentRefEntry argumentRef="bit"/>
            <FixedValueEntry name="padding" binaryValue="00" sizeInBits="8"/>
          </EntryList>
        </CommandContainer>
      </MetaCommand>
      <MetaCommand name="SetInstrument">
        <ArgumentList>
          <Argument name="sequence_count" argumentTypeRef="u14"/>
          <Argument name="request" argumentTypeRef="u16"/>
          <Argument name="algorithm" argumentTypeRef="table"/>
          <Argument name="kernel" argumentTypeRef="kernel"/>
          <Argument name="avoid_ice" argumentTypeRef="u1" initialValue="0"/>
          <Argument name="screen" argumentTypeRef="u1"/>
          <Argument name="correct" argumentTypeRef="u1"/>
          <Argument name="c_band_correction" argumentTypeRef="u1"/>
          <Argument name="envisat_limits" argumentTypeRef="u1"/>
          <Argument name="high_wind" argumentTypeRef="u1"/>
          <Argument name="ku_offset" argumentTypeRef="offset"/>
          <Argument name="c_offset" argumentTypeRef="offset"/>
          <Argument name="min_sigma0" argumentTypeRef="sigma0_limit"/>
          <Argument name="max_sigma0" argumentTypeRef="sigma0_limit"/>
          <Argument name="max_swh" argumentTypeRef="wave_height_limit"/>
          <Argument name="average_length" argumentTypeRef="average_length"/>
          <Argument name="max_gap" argumentTypeRef="gap"/>
        </ArgumentList>
        <CommandContainer name="SetInstrumentPacket">
          <EntryList>
            <FixedValueEntry name="identification" binaryValue="1108" sizeInBits="16"/>
            <FixedValueEntry name="sequence_flags" binaryValue="03" sizeInBits="2"/>
            <ArgumentRefEntry argumentRef="sequence_count"/>
            <FixedValueEntry name="data_length" binaryValue="0014" sizeInBits="16"/>
            <ArgumentRefEntry argumentRef="request"/>
            <ArgumentRefEntry argumentRef="algorithm"/>
            <ArgumentRefEntry argumentRef="kernel"/>
            <FixedValueEntry name="spare_options" binaryValue="00" sizeInBits="2"/>
            <ArgumentRefEntry argumentRef="avoid_ice"/>
            <ArgumentRefEntry argumentRef="screen"/>
            <ArgumentRefEntry argumentRef="correct"/>
            <ArgumentRefEntry argumentRef="c_band_correction"/>
            <ArgumentRefEntry argumentRef="envisat_limits"/>
            <ArgumentRefEntry argumentRef="high_wind"/>
            <ArgumentRefEntry argumentRef="ku_offset"/>
            <ArgumentRefEntry argumentRef="c_offset"/>
            <ArgumentRefEntry argumentRef="min_sigma0"/>
            <ArgumentRefEntry argumentRef="max_sigma0"/>
            <ArgumentRefEntry argumentRef="max_swh"/>
            <ArgumentRefEntry argumentRef="average_length"/>
            <ArgumentRefEntry argumentRef="max_gap"/>
          </EntryList>
        </CommandContainer>
      </MetaCommand>
      <MetaCommand name="Flush">
        <ArgumentList>
          <Argument name="sequence_count" argumentTypeRef="u14"/>
          <Argument name="request" argumentTypeRef="u16"/>
        </ArgumentList>
        <CommandContainer name="FlushPacket">
          <EntryList>
            <FixedValueEntry name="identification" binaryValue="110B" sizeInBits="16"/>
            <FixedValueEntry name="sequence_flags" binaryValue="03" sizeInBits="2"/>
            <ArgumentRefEntry argumentRef="sequence_count"/>
            <FixedValueEntry name="data_length" binaryValue="0009" sizeInBits="16"/>
            <ArgumentRefEntry argumentRef="request"/>
            <FixedValueEntry name="padding" binaryValue="000000000000" sizeInBits="48"/>
          </EntryList>
        </CommandContainer>
      </MetaCommand>
    </MetaCommandSet>
  </CommandMetaData>
</SpaceSystem>
