using System;
using System.Collections.Generic;
using System.Collections.Immutable;
using System.IO;
using System.Linq;
using System.Reflection.Emit;
using System.Reflection.Metadata;
using System.Reflection.Metadata.Ecma335;
using System.Reflection.PortableExecutable;
using System.Security.Cryptography;
using System.Text;

// Hashes the code, constants and attributes of an assembly, with names in place of tokens.
// The bytes would not do: a `using static` adds a type reference, and so renumbers the others.
sealed class Digest(MetadataReader reader) : ISignatureTypeProvider<string, object>
{
    static readonly Dictionary<ushort, OperandType> Operands =
        typeof(OpCodes).GetFields().Select(field => (OpCode)field.GetValue(null)).ToDictionary(code => (ushort)code.Value, code => code.OperandType);

    public static string Of(byte[] image)
    {
        using var file = new PEReader(new MemoryStream(image));
        using var hash = IncrementalHash.CreateHash(HashAlgorithmName.SHA256);
        foreach (var part in new Digest(file.GetMetadataReader()).Parts(file)) hash.AppendData(Encoding.UTF8.GetBytes(part + "\n"));
        return Convert.ToHexString(hash.GetHashAndReset());
    }

    IEnumerable<string> Parts(PEReader file)
    {
        // The names of the fields that hold array data are hashes of that data.
        foreach (var field in reader.FieldDefinitions) yield return Name(field);
        foreach (var attribute in reader.CustomAttributes.Select(reader.GetCustomAttribute)) yield return Name(attribute.Constructor) + Hex(attribute.Value);
        for (var row = 1; row <= reader.GetTableRowCount(TableIndex.Constant); row++) yield return Hex(reader.GetConstant(MetadataTokens.ConstantHandle(row)).Value);
        foreach (var handle in reader.MethodDefinitions)
        {
            yield return Name(handle);
            var address = reader.GetMethodDefinition(handle).RelativeVirtualAddress;
            if (address != 0) yield return Instructions(file.GetMethodBody(address).GetILReader());
        }
    }

    string Instructions(BlobReader il)
    {
        var text = new StringBuilder();
        while (il.RemainingBytes > 0)
        {
            ushort code = il.ReadByte();
            if (code == 0xFE) code = (ushort)(0xFE00 | il.ReadByte());
            text.Append(code).Append(' ').AppendLine(Operands[code] switch
            {
                OperandType.InlineNone => "",
                OperandType.InlineField or OperandType.InlineMethod or OperandType.InlineType or OperandType.InlineTok or OperandType.InlineSig => Name(MetadataTokens.EntityHandle(il.ReadInt32())),
                OperandType.InlineString => reader.GetUserString(MetadataTokens.UserStringHandle(il.ReadInt32() & 0xFFFFFF)),
                OperandType.InlineSwitch => Convert.ToHexString(il.ReadBytes(4 * il.ReadInt32())),
                OperandType.ShortInlineBrTarget or OperandType.ShortInlineI or OperandType.ShortInlineVar => $"{il.ReadByte()}",
                OperandType.InlineVar => $"{il.ReadInt16()}",
                OperandType.InlineI8 or OperandType.InlineR => $"{il.ReadInt64()}",
                _ => $"{il.ReadInt32()}",
            });
        }
        return text.ToString();
    }

    string Hex(BlobHandle blob) => Convert.ToHexString(reader.GetBlobBytes(blob));

    string Name(EntityHandle handle)
    {
        switch (handle.Kind)
        {
            case HandleKind.TypeReference:
                var reference = reader.GetTypeReference((TypeReferenceHandle)handle);
                return $"{Name(reference.ResolutionScope)}/{reader.GetString(reference.Namespace)}.{reader.GetString(reference.Name)}";
            case HandleKind.AssemblyReference:
                return reader.GetString(reader.GetAssemblyReference((AssemblyReferenceHandle)handle).Name);
            case HandleKind.TypeSpecification:
                return reader.GetTypeSpecification((TypeSpecificationHandle)handle).DecodeSignature(this, null);
            case HandleKind.MemberReference:
                var member = reader.GetMemberReference((MemberReferenceHandle)handle);
                var signature = member.GetKind() == MemberReferenceKind.Field ? member.DecodeFieldSignature(this, null) : GetFunctionPointerType(member.DecodeMethodSignature(this, null));
                return $"{Name(member.Parent)}::{reader.GetString(member.Name)} {signature}";
            case HandleKind.MethodSpecification:
                var method = reader.GetMethodSpecification((MethodSpecificationHandle)handle);
                return GetGenericInstantiation(Name(method.Method), method.DecodeSignature(this, null));
            case HandleKind.StandaloneSignature:
                return GetFunctionPointerType(reader.GetStandaloneSignature((StandaloneSignatureHandle)handle).DecodeMethodSignature(this, null));
            case HandleKind.FieldDefinition:
                return $"{MetadataTokens.GetToken(handle)} {reader.GetString(reader.GetFieldDefinition((FieldDefinitionHandle)handle).Name)}";
            default:
                // What the assembly declares itself keeps its order.
                return $"{MetadataTokens.GetToken(handle)}";
        }
    }

    public string GetArrayType(string element, ArrayShape shape) => $"{element}[{shape.Rank}]";
    public string GetByReferenceType(string element) => element + "&";
    public string GetFunctionPointerType(MethodSignature<string> signature) => $"{signature.ReturnType}({string.Join(",", signature.ParameterTypes)})";
    public string GetGenericInstantiation(string generic, ImmutableArray<string> arguments) => $"{generic}<{string.Join(",", arguments)}>";
    public string GetGenericMethodParameter(object context, int index) => $"!!{index}";
    public string GetGenericTypeParameter(object context, int index) => $"!{index}";
    public string GetModifiedType(string modifier, string type, bool isRequired) => $"{type} mod({modifier})";
    public string GetPinnedType(string element) => element + " pinned";
    public string GetPointerType(string element) => element + "*";
    public string GetPrimitiveType(PrimitiveTypeCode code) => code.ToString();
    public string GetSZArrayType(string element) => element + "[]";
    public string GetTypeFromDefinition(MetadataReader _, TypeDefinitionHandle handle, byte kind) => Name(handle);
    public string GetTypeFromReference(MetadataReader _, TypeReferenceHandle handle, byte kind) => Name(handle);
    public string GetTypeFromSpecification(MetadataReader _, object context, TypeSpecificationHandle handle, byte kind) => Name(handle);
}
