// Writes personas.parquet, whose figures are made up, with npm's hyparquet-writer: node make.mjs
import { parquetWriteFile } from 'hyparquet-writer'

const columns = [
  [{ name: 'lugar', type: 'BYTE_ARRAY', converted_type: 'UTF8' }, ['Peñalolén', null, 'Lima']],
  [{ name: 'edad', type: 'INT32' }, [30, null, -1]],
  [{ name: 'clave', type: 'INT64' }, [9007199254740993n, 7n, null]],
  [{ name: 'peso', type: 'DOUBLE' }, [1.5, NaN, null]],
  [{ name: 'talla', type: 'FLOAT' }, [0.25, null, 2]],
  [{ name: 'vive', type: 'BOOLEAN' }, [true, false, null]],
  [{ name: 'fecha', type: 'INT32', converted_type: 'DATE' }, [new Date('2020-01-31'), null, new Date('1969-12-31')]],
  [{ name: 'hora', type: 'INT64', converted_type: 'TIMESTAMP_MILLIS' }, [new Date('2020-01-31T23:59:00Z'), null, null]],
  [{ name: 'saldo', type: 'FIXED_LEN_BYTE_ARRAY', type_length: 5, converted_type: 'DECIMAL', scale: 2, precision: 10 }, [-12.5, 3.25, null]],
  [{ name: 'grande', type: 'INT32', converted_type: 'UINT_32' }, [4000000000, 0, null]],
  [{ name: 'huella', type: 'FIXED_LEN_BYTE_ARRAY', type_length: 1 }, [Uint8Array.of(1), null, null]],
]
parquetWriteFile({
  filename: 'personas.parquet',
  rowGroupSize: 2,
  schema: [{ name: 'root', num_children: columns.length }, ...columns.map(([c]) => ({ ...c, repetition_type: 'OPTIONAL' }))],
  columnData: columns.map(([c, data]) => ({ name: c.name, data })),
})
